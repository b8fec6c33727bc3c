import type { Reference } from "../../engine/job/reference.ts";
import { escapeTex } from "../../engine/output/escapes.ts";
import { listed } from "../../engine/words.ts";

/** A work with its year as it is cited: "2007", or "2007a" when its authors have two that year. */
export type Cited = Reference & { label: string };

function surnames({ authors }: Reference): string[] {
  return authors.map((author) => author.split(",")[0]);
}

function identity(work: Reference): string {
  return `${surnames(work).join(" ")} ${work.year} ${work.title}`.toLowerCase();
}

function namesInText(work: Reference): string {
  return work.authors.length > 3 ? `${surnames(work)[0]} et al.` : listed(surnames(work));
}

/** Each work once, in alphabetical order. */
export function referenceList(works: readonly Reference[]): Cited[] {
  const distinct = [...new Map(works.map((work) => [identity(work), work])).values()];
  distinct.sort((a, b) => identity(a).localeCompare(identity(b), "en"));
  return distinct.map((work) => {
    const alike = distinct.filter((other) => other.year === work.year && namesInText(other) === namesInText(work));
    return { ...work, label: work.year + (alike.length > 1 ? String.fromCharCode(97 + alike.indexOf(work)) : "") };
  });
}

/** "Clark and West (2007); Hansen (2005)" */
export function citedInText(works: readonly Reference[], list: readonly Cited[]): string {
  const wanted = new Set(works.map(identity));
  return list.flatMap((work) => (wanted.has(identity(work)) ? `${namesInText(work)} (${work.label})` : [])).join("; ");
}

/** An entry of the reference list, in three parts of which the second is set in italics. */
export function entryText({ authors, label, title, source, volume, pages }: Cited): [string, string, string] {
  const place = [volume && ` ${volume}`, pages && `, ${pages}`].filter(Boolean).join("");
  return [`${listed(authors, 20)} (${label}). ${title}${/[.?!]$/.test(title) ? "" : "."} `, source, `${place}.`];
}

function bibtexEntry(work: Cited): string {
  const { authors, year, label, title, source, volume, pages } = work;
  const key = (surnames(work).slice(0, 3).join("") + label).normalize("NFD").replace(/[^a-z\d]/gi, "");
  // BibTeX counts braces even when they are escaped.
  const text = (value: string): string => escapeTex(value.replace(/[{}]/g, ""));
  const fields = {
    author: authors.map(text).join(" and "),
    title: `{${text(title)}}`,
    [volume ? "journal" : "howpublished"]: text(source),
    year: String(year),
    volume: volume && text(volume),
    pages: pages && text(pages.replace(/[-–]+/, "–")),
  };
  const lines = Object.entries(fields).flatMap(([name, value]) => (value ? `  ${name} = {${value}},\n` : []));
  return `@${volume ? "article" : "misc"}{${key},\n${lines.join("")}}\n`;
}

export function bibtex(works: readonly Reference[]): string {
  return referenceList(works).map(bibtexEntry).join("\n");
}
