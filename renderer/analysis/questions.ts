import Dices from "@lucide/svelte/icons/dices";
import GitBranch from "@lucide/svelte/icons/git-commit-horizontal";
import Layers from "@lucide/svelte/icons/layers";
import Telescope from "@lucide/svelte/icons/telescope";
import TrendingUp from "@lucide/svelte/icons/trending-up";
import Trophy from "@lucide/svelte/icons/trophy";
import type { MethodDescription } from "../../engine/job/describe.ts";
import type { Question } from "../../engine/job/method.ts";
import type { Icon } from "../components/choice.ts";

export const QUESTIONS: Record<Question, { text: string; icon: Icon }> = {
  predictable: { text: "Is it predictable?", icon: TrendingUp },
  forecast: { text: "Which forecasts best?", icon: Trophy },
  change: { text: "Has it changed?", icon: GitBranch },
  factors: { text: "What are the common factors?", icon: Layers },
  expectations: { text: "What is expected?", icon: Telescope },
  robustness: { text: "Can I trust the result?", icon: Dices },
};

/** What a search finds a method by, besides its title. */
export function searchWords({ id, shortTitle, references }: MethodDescription): string {
  return [id, shortTitle, ...references.flatMap(({ authors, year }) => [...authors, year])].join(" ");
}
