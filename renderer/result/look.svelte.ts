import { DARK, LIGHT, type Look } from "../../engine/output/chart/index.ts";
import { app } from "../shell/app.svelte.ts";
import { rem } from "../shell/scale.ts";
import { theme } from "../shell/theme.svelte.ts";

/** As text, so that charts are drawn again only when the periods themselves change. */
const shading = $derived(JSON.stringify(app.project?.shading ?? []));
const fontSize = $derived(rem(0.9));

/** Reactive: it follows the theme, the window's size and the project's shaded periods. */
export function presentLook(): Look {
  return { ...(theme.name === "dark" ? DARK : LIGHT), fontSize, shading: JSON.parse(shading) as Look["shading"] };
}
