import { loadImage } from "@napi-rs/canvas";
import { describe, expect, test } from "vitest";
import { chart, table, verdict } from "../../engine/output/compose.ts";
import { toJson } from "../../engine/output/json.ts";
import { line } from "../../engine/output/marks.ts";
import { typeset } from "../../main/export/typesetter.ts";
import { CHARTS, LONG_TABLE, WIDE_TABLE } from "./gallery.ts";
import { isInstalled, MARKUP, pdfText, pdfWords, resultWith, sourceOf } from "./scene.ts";

const pdfOf = (blocks, outline = {}) => typeset("pdf", sourceOf([resultWith(blocks)], outline));
const squeezed = (text) => text.replace(/\s+/g, "");
const chartNamed = (name) =>
  chart({ title: name, x: { categories: ["a", "b"] }, y: { label: "y" }, marks: [line([1, 2], { label: name })] });

describe.skipIf(!isInstalled("pdftotext"))("read back with pdftotext, where it is installed", () => {
  test("markup in any text is printed as it was typed", async () => {
    const blocks = [
      verdict(MARKUP),
      table({ title: MARKUP, columns: [{ label: "a" }], rows: [["#panic()"]], note: MARKUP }),
    ];
    const items = [
      { type: "heading", text: MARKUP },
      { type: "text", text: MARKUP },
      { type: "run", id: 1, leftOut: [] },
    ];
    const outline = { title: MARKUP, authors: MARKUP, abstract: MARKUP, items, contents: false, appendix: false };
    const text = squeezed(pdfText(await pdfOf([...blocks, chartNamed("</text><a>&")], outline), "-raw"));
    expect(text.split(squeezed(MARKUP))).toHaveLength(8 + 1);
    expect(text).toContain("#panic()");
    expect(text.split("</text><a>&")).toHaveLength(2 + 1);
  });

  test("a long table is marked as continued on each later page, and a short one never", async () => {
    const pages = pdfText(await pdfOf([LONG_TABLE], { contents: false, appendix: false })).split("\f");
    const withTable = pages.filter((page) => page.includes(LONG_TABLE.columns[1].label));
    expect(withTable.length).toBeGreaterThan(1);
    expect(withTable.map((page) => page.includes("Table 1 (continued)"))).toEqual(withTable.map((_, i) => i > 0));
    const short = table({ title: "Short", columns: [{ label: "a" }], rows: [[1]] });
    expect(pdfText(await pdfOf([short, short]))).not.toContain("continued");
  });

  test("control codes and broken characters do not stop the report", async () => {
    const odd = "a\0b\u001b\ud800c\uffff";
    const blocks = [chartNamed(odd), table({ title: odd, columns: [{ label: odd }], rows: [[odd]] })];
    expect(pdfText(await pdfOf(blocks, { title: odd }))).toContain("Table 1. a b");
  });

  test("accented, Greek and Cyrillic names and the signs of statistics are set in the bundled fonts", async () => {
    const names = "Żółć Nguyễn Ἀθῆναι Ελληνικά Пётр −1 R² ⌊T⌋ γ χ ≥ √ ∈";
    const pdf = await pdfOf([verdict(names)]);
    expect(squeezed(pdfText(pdf, "-raw"))).toContain(squeezed(names));
    const fonts = Array.from(
      Buffer.from(pdf)
        .toString("latin1")
        .matchAll(/\/FontName ?\/\w+\+(\w+)/g),
      ([, name]) => name,
    );
    expect(fonts).toContain("SourceSerif4");
    for (const font of fonts)
      expect(["SourceSerif4", "Inter", "LibertinusSerif", "NewCMMath", "DejaVuSansMono"]).toContain(font);
  });

  test("decimal points line up, with standard errors beneath their estimates", async () => {
    const rows = [
      [{ value: 1234.5, digits: 1 }],
      [{ value: -7.5, digits: 1, standardError: 0.2 }],
      [{ value: 8.125, digits: 3 }],
    ];
    const words = pdfWords(await pdfOf([table({ title: "T", columns: [{ label: "Value", style: "fixed" }], rows })]));
    const [large, negative, error, fine] = ["1234.5", "−7.5", "(0.2)", "8.125"].map((text) =>
      words.find((word) => word.text === text),
    );
    expect(negative.right).toBeCloseTo(large.right, 1);
    // Figures are all of one width: 8.125 lacks three before the point and has two more after it.
    expect((fine.left - large.left) / 3).toBeCloseTo((fine.right - large.right) / 2, 1);
    expect([error.top > negative.top, error.top < fine.top]).toEqual([true, true]);
  });

  test("a long table repeats its headings on each page, and a wide one keeps every column inside the margins", async () => {
    const words = pdfWords(await pdfOf([LONG_TABLE, WIDE_TABLE], { paper: "letter" }));
    const pagesWith = (pattern) => [...new Set(words.filter(({ text }) => pattern.test(text)).map(({ page }) => page))];
    expect(pagesWith(/^Term\d+$/).length).toBeGreaterThan(2);
    expect(pagesWith(/^Estimate$/)).toEqual(pagesWith(/^Term\d+$/));
    expect(words.filter(({ text }) => /^Horizon\d+$/.test(text))).toHaveLength(30);
    expect(words.filter(({ left, right }) => left < 72 || right > 612 - 72)).toEqual([]);
  });

  test("tables and figures are numbered through the report, without those left out", async () => {
    const results = ["First", "Second"].map((name) =>
      resultWith([chartNamed(`${name} a`), chartNamed(`${name} b`)], { title: name }),
    );
    const items = [
      { type: "run", id: 2, leftOut: [0] },
      { type: "heading", text: "Later" },
      { type: "run", id: 1, leftOut: [] },
    ];
    const text = pdfText(await typeset("pdf", sourceOf(results, { items })));
    expect(text.match(/Figure \d\..*/g)).toEqual(["Figure 1. Second b", "Figure 2. First a", "Figure 3. First b"]);
    expect(text).toMatch(/Contents\s+1 Second\W+1\s+2 Later\W+\d\s+2\.1 First/);
  });
});

test("each page of a preview is an image of its own that defines all it uses", async () => {
  const pages = await typeset("pages", sourceOf([resultWith([LONG_TABLE, CHARTS[0]])], { paper: "letter" }));
  expect(pages.length).toBeGreaterThan(3);
  for (const [i, page] of pages.entries()) {
    expect(page).toContain(`viewBox="0 ${792 * i} 612 792"`);
    const used = new Set(Array.from(page.matchAll(/href="#([^"]+)/g), ([, id]) => id));
    expect(used.size).toBeGreaterThan(5);
    expect([...used].filter((id) => !page.includes(`id="${id}"`))).toEqual([]);
  }
});

test.each([0, 6, 8])("figure %i of the gallery saves as PDF, SVG and PNG", async (index) => {
  const [pdf, svg, png] = await Promise.all(
    ["pdf", "svg", "png"].map(async (format) =>
      Buffer.from(await typeset("figure", { block: toJson(CHARTS[index]), format })),
    ),
  );
  expect(pdf.toString("latin1")).toMatch(/^%PDF.*\/Count 1\b/s);
  expect(svg.toString()).not.toMatch(/NaN|<text/);
  const [picture, drawing] = await Promise.all([png, svg].map((bytes) => loadImage(bytes)));
  expect([picture.width, picture.height]).toEqual([3 * drawing.width, 3 * drawing.height]);
});
