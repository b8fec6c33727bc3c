// The tests by the predictors, as tables whose cells open each test's own job.
import { dateAt } from "../../../data/calendar.ts";
import { namesOf, type Sample } from "../../../data/sample.ts";
import type { Block, Cell, JobChange, TableColumn } from "../../../output/blocks.ts";
import { table } from "../../../output/compose.ts";
import { pEquals, percent } from "../../../output/format.ts";
import { grouped } from "../../../words.ts";
import { flooredPValue } from "../bonferroni-q/present.ts";
import type { ScreenValues } from "./estimate.ts";
import type { TestOutcome } from "./rule.ts";
import { LEVEL, TESTS, type ByTest, type TestName } from "./tests.ts";

/** A test that rejects a true null more often than this is marked. */
export const TOLERABLE_SIZE = 0.1;
/** Up to this many, one table holds every measure. */
const MOST_SIDE_BY_SIDE = 3;

/** A predictor, or all of them together. */
export interface Hypothesis {
  label: string;
  predictors: string[];
  tests: ByTest<TestOutcome>;
}

const MEASURES = {
  pValue: { label: "p", title: "Each test's own p-value", style: "p", digits: undefined },
  size: { label: "size", title: "Size: how often each test cries wolf", style: "percent", digits: 1 },
  calibratedPValue: { label: "calibrated p", title: "Calibrated p-values", style: "p", digits: undefined },
} as const;
type Measure = keyof typeof MEASURES;

export function listHypotheses({ predictors, joint, details }: ScreenValues): Hypothesis[] {
  const alone = predictors.map(({ name, tests }) => ({ label: name, predictors: [name], tests }));
  return joint ? [...alone, { label: "all together", predictors: namesOf(details.span.predictors), ...joint }] : alone;
}

/** The lead, the cross-checks, and then those that only inform. */
export function namesInOrder({ predictors, lead }: ScreenValues): TestName[] {
  const rank = (name: TestName): number => (name === lead ? 0 : TESTS[name].crossCheck ? 1 : 2);
  return (Object.keys(predictors[0].tests) as TestName[]).sort((a, b) => rank(a) - rank(b));
}

/** The test's own job, on the rows that the screen used. */
export function testJob(name: TestName, predictors: string[], { calendar, rows }: Sample): JobChange {
  const { method, options } = TESTS[name];
  return { method, options, predictors, sample: { from: dateAt(calendar, 0), to: dateAt(calendar, rows - 1) } };
}

function gridCell(name: TestName, subject: Hypothesis, measure: Measure, { draws, details }: ScreenValues): Cell {
  const outcome = subject.tests[name];
  if (!outcome) return "";
  if (outcome.reason) return { value: null, emphasis: "muted", hint: outcome.reason };
  const value = outcome[measure];
  const opens = testJob(name, subject.predictors, details.span);
  if (measure === "size") {
    const hint = Number.isNaN(value) ? undefined : `Give or take ${percent(Math.sqrt((value * (1 - value)) / draws))}`;
    return { value, hint, emphasis: value > TOLERABLE_SIZE ? "alert" : undefined };
  }
  const emphasis = value <= LEVEL ? "strong" : undefined;
  // The test's own job shows its own p-value, so only that cell leads to it.
  if (measure === "calibratedPValue") return { value, emphasis, hint: `The test's own ${pEquals(outcome.pValue)}` };
  if (measure === "pValue" && name === "fqgls" && value === 0)
    return { value: "≈ 0", opens, emphasis, hint: "No block was as extreme" };
  return { value: measure === "pValue" && name === "bonferroniQ" ? flooredPValue(value) : value, opens, emphasis };
}

function gridColumn(label: string, measure: Measure): TableColumn {
  return { label, style: MEASURES[measure].style, digits: MEASURES[measure].digits };
}

function gridNotes({ draws }: ScreenValues): Record<Measure, string> {
  return {
    pValue: "A p of at most 0.05 is in bold.",
    size: `Size is how often the test rejects at 5% on ${grouped(draws)} data sets like these in which nothing predicts; above 10% it is marked.`,
    calibratedPValue: "The calibrated p is the share of those data sets on which the test's p is as small.",
  };
}

export function gridTables(values: ScreenValues): Block[] {
  const [subjects, names, notes] = [listHypotheses(values), namesInOrder(values), gridNotes(values)];
  const measures: Measure[] = values.draws > 0 ? ["pValue", "size", "calibratedPValue"] : ["pValue"];
  const roleOf = (name: TestName): string =>
    name === values.lead ? "lead" : TESTS[name].crossCheck ? "cross-check" : "";
  const labelOf = (name: TestName): string => TESTS[name].label + (roleOf(name) && ` (${roleOf(name)})`);
  if (subjects.length > MOST_SIDE_BY_SIDE) {
    return measures.map((measure) =>
      table({
        title: MEASURES[measure].title,
        columns: [
          { label: "Predictor" },
          ...names.map((name) => ({ ...gridColumn(TESTS[name].label, measure), hint: labelOf(name) })),
        ],
        rows: subjects.map((subject) => [
          subject.label,
          ...names.map((name) => gridCell(name, subject, measure, values)),
        ]),
        note: notes[measure],
      }),
    );
  }
  const pairs = subjects.flatMap((subject) => measures.map((measure) => ({ subject, measure })));
  return [
    table({
      title: "The tests side by side",
      columns: [
        { label: "Test" },
        ...pairs.map(({ subject, measure }) =>
          gridColumn((subjects.length > 1 ? `${subject.label}: ` : "") + MEASURES[measure].label, measure),
        ),
      ],
      rows: names.map((name) => [
        labelOf(name),
        ...pairs.map(({ subject, measure }) => gridCell(name, subject, measure, values)),
      ]),
      note: measures.map((measure) => notes[measure]).join(" "),
    }),
  ];
}
