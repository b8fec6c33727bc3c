// The manual, built into the window so that it needs no network.
import { Marked } from "marked";

export interface HelpPage {
  /** Its path under docs/, such as "methods/ols.md". */
  path: string;
  title: string;
  source: string;
}

const ROOT = "../../docs/";
const sources = import.meta.glob<string>(["../../docs/**/*.md", "!**/{architecture,internals,testing}.md"], {
  query: "?raw",
  import: "default",
  eager: true,
});
const images = import.meta.glob<string>("../../docs/**/*.{png,svg}", { query: "?url", import: "default", eager: true });

export const helpPages: HelpPage[] = Object.entries(sources)
  .map(([path, source]) => ({ path: path.slice(ROOT.length), title: /^# (.*)/m.exec(source)?.[1] ?? path, source }))
  .sort((a, b) => a.title.localeCompare(b.title));

function resolved(link: string, from: HelpPage): string {
  return new URL(link, `docs://manual/docs/${from.path}`).pathname.replace(/^\/docs\//, "");
}

/** A link to another page names it in `data-page`. One that leads nowhere in the manual is left as plain words. */
export function htmlOf(page: HelpPage): string {
  const marked = new Marked({
    walkTokens(token): void {
      if (token.type === "image") token.href = images[ROOT + resolved(token.href, page)] ?? "";
    },
    renderer: {
      link({ href, tokens }): string {
        const words = this.parser.parseInline(tokens);
        if (href.startsWith("https:"))
          return `<a href="${encodeURI(href)}" target="_blank" rel="noreferrer">${words}</a>`;
        const path = resolved(href, page);
        return helpPages.some((other) => other.path === path) ? `<a href="#" data-page="${path}">${words}</a>` : words;
      },
    },
  });
  return marked.parse(page.source, { async: false });
}
