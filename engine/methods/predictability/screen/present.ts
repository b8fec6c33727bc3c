import { spanOf } from "../../../data/calendar.ts";
import type { Sample } from "../../../data/sample.ts";
import type { Block } from "../../../output/blocks.ts";
import { chart, note, section, table, verdict, warning } from "../../../output/compose.ts";
import { fixed, pEquals } from "../../../output/format.ts";
import { bars, level, points } from "../../../output/marks.ts";
import { counted, listed } from "../../../words.ts";
import { between, MOST_PLOTTED } from "../wording.ts";
import type { ScreenValues } from "./estimate.ts";
import { gridTables, listHypotheses, namesInOrder, testJob } from "./grid.ts";
import type { Observed } from "./observe.ts";
import type { ScreenOptions } from "./options.ts";
import type { Verdict } from "./rule.ts";
import { LEVEL, TESTS } from "./tests.ts";
import { headline } from "./verdict.ts";

const EMPHASIS: Partial<Record<Verdict, "strong" | "muted">> = {
  predictable: "strong",
  fragile: "strong",
  untested: "muted",
};

function predictorTable({ predictors, lead, nObs, details: { span } }: ScreenValues): Block {
  return table({
    title: "Verdicts",
    columns: [
      { label: "Predictor" },
      { label: "Verdict" },
      { label: "Slope", digits: 3, hint: "By IVX, per period" },
      { label: "Adjusted p", style: "p", hint: "The lead test's, allowing for the number of predictors" },
      { label: "Cross-checks", hint: "How many agree, of those that ran" },
      { label: "AR(1) root", style: "fixed", digits: 3, hint: "Its slope on its own last value" },
      { label: "Largest root by DF-GLS, 95%", hint: "A 95% interval from DF-GLS, which allows for more lags" },
      { label: "δ", style: "fixed", hint: "The correlation of its shocks with the target's" },
    ],
    rows: predictors.map(
      ({ name, verdict, coefficient, tests, crossChecksAgreeing, crossChecksRun, rho, rootInterval, delta }) => [
        name,
        {
          value: verdict,
          emphasis: EMPHASIS[verdict],
          opens: verdict === "untested" ? undefined : testJob(lead, [name], span),
          hint:
            verdict === "untested"
              ? undefined
              : `Opens the lead test, whose own ${pEquals(tests[lead]!.pValue)} is neither calibrated nor adjusted`,
        },
        coefficient,
        tests[lead]!.adjustedPValue,
        crossChecksRun > 0 ? `${crossChecksAgreeing} of ${crossChecksRun}` : "none ran",
        rho,
        between(rootInterval, (root) => fixed(root, 3)),
        delta,
      ],
    ),
    note: `${counted(nObs, "observation")}, from the rows ${spanOf(span.calendar)}. The interval is for an autoregression with more lags, and allows for bias, so it need not hold the AR(1) root. A root near 1 with a δ far from 0 is what misleads least squares.`,
  });
}

function sizeChart(values: ScreenValues): Block[] {
  if (values.draws === 0) return [];
  const subjects = listHypotheses(values).slice(0, MOST_PLOTTED);
  const names = namesInOrder(values).filter((name) => subjects.some(({ tests }) => tests[name]?.ran));
  const mark = subjects.length > 4 ? points : bars;
  return [
    chart({
      title: "How often each test cries wolf",
      x: { categories: names.map((name) => TESTS[name].label) },
      horizontal: true,
      y: { label: "Rejections when nothing predicts", style: "percent", digits: 0, min: 0 },
      marks: [
        ...subjects.map(({ label, tests }) =>
          mark(
            names.map((name) => tests[name]?.size ?? NaN),
            { label },
          ),
        ),
        level(LEVEL, { label: "5%" }),
      ],
    }),
  ];
}

/** Each distinct remark once, with the tests and the predictors that it came from. */
function gathered(
  values: ScreenValues,
  remarks: (observed: Observed) => string[],
): [tests: string, subjects: string, text: string][] {
  const sources = new Map<string, { tests: Set<string>; subjects: Set<string> }>();
  for (const name of namesInOrder(values)) {
    listHypotheses(values).forEach(({ label }, j) => {
      const observed = values.details.observations[j].tests[name];
      for (const text of observed ? remarks(observed) : []) {
        const { tests, subjects } = sources.get(text) ?? { tests: new Set<string>(), subjects: new Set<string>() };
        sources.set(text, { tests: tests.add(TESTS[name].label), subjects: subjects.add(label) });
      }
    });
  }
  return [...sources].map(([text, { tests, subjects }]) => [listed([...tests]), listed([...subjects]), text]);
}

function refusalTable(values: ScreenValues): Block[] {
  const rows = gathered(values, ({ reason }) => (reason ? [reason] : []));
  if (rows.length === 0) return [];
  return [
    table({
      title: "Tests that did not run",
      columns: [{ label: "Test" }, { label: "On" }, { label: "Reason" }],
      rows,
    }),
  ];
}

function ruleNote({ lead }: ScreenValues): Block {
  return note(
    `The rule is fixed in advance. Only the lead test, ${TESTS[lead].label}, can make a finding: its p, calibrated where there are draws, must be at most 0.05 after Holm's correction for the number of predictors. The finding is "predictable" if at least half of the cross-checks that ran agree, and "fragile" if not. "Suggestive" passes only before the correction. The correction does not cover predictors that you tried in other jobs, and "no evidence" is not proof of none.`,
  );
}

export function presentScreen(values: ScreenValues, _sample: Sample, options: ScreenOptions): Block[] {
  const cautions = gathered(values, ({ warnings }) => warnings).map(([tests, subjects, text]) =>
    warning(`${tests} (${subjects}): ${text}`),
  );
  return [
    verdict(headline(values, options)),
    predictorTable(values),
    ...gridTables(values),
    ...sizeChart(values),
    ...refusalTable(values),
    ruleNote(values),
    ...section("The tests' own warnings", cautions),
  ];
}
