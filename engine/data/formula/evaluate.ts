import { attempt, Refusal } from "../../refusal.ts";
import { listed } from "../../words.ts";
import { describeRows } from "../calendar.ts";
import { seriesNamed, withEveryPeriod, type Dataset, type Series } from "../dataset.ts";
import { FUNCTIONS, OPERATORS, signatureOf, type Call, type FormulaFunction } from "./functions.ts";
import { namesIn, parseFormula, type Expression } from "./parse.ts";

type Warn = (text: string) => void;

interface Evaluation {
  dataset: Dataset;
  /** The rows that could not be computed, by cause. */
  failures: Map<string, Set<number>>;
  fullSample: boolean;
}

const TOO_LARGE = "the result is too large";
const OTHER_SPELLINGS = new Map(Object.entries({ ln: "log", standardize: "standardise", ifelse: "if" }));

function functionNamed(written: string, count: number): FormulaFunction {
  if (Object.hasOwn(OPERATORS, written)) return OPERATORS[written];
  const name = OTHER_SPELLINGS.get(written.toLowerCase()) ?? written.toLowerCase();
  if (name === "lead") throw new Refusal("A formula cannot look forward in time. Set the job's `horizon` instead.");
  if (!Object.hasOwn(FUNCTIONS, name)) {
    throw new Refusal(`There is no function \`${written}\`. There are ${listed(Object.keys(FUNCTIONS), Infinity)}.`);
  }
  const { takes } = FUNCTIONS[name];
  if (count <= takes.length && count >= takes.filter((input) => !input.endsWith("?")).length) return FUNCTIONS[name];
  throw new Refusal(`Write \`${written}\` as ${signatureOf(name)}.`);
}

function callOf(name: string, inputs: readonly Expression[], evaluation: Evaluation): Call {
  const { dataset, failures } = evaluation;
  const known = new Map<number, Float64Array>();
  return {
    calendar: dataset.calendar,
    series(position) {
      if (!known.has(position)) known.set(position, valuesOf(inputs[position], evaluation));
      return known.get(position)!;
    },
    periods(position, least) {
      const input = inputs.at(position);
      if (!input) return undefined;
      if (input.kind === "number" && Number.isInteger(input.value) && input.value >= least) return input.value;
      const forward = input.kind === "number" && input.value < 0 ? ": a formula cannot look forward in time" : "";
      throw new Refusal(`\`${name}\` needs a whole number of periods, ${least} or more${forward}.`);
    },
    date(position) {
      const input = inputs[position];
      if (input.kind === "date" || input.kind === "number")
        return input.kind === "date" ? input.text : String(input.value);
      throw new Refusal(`\`${name}\` needs dates in quotation marks, such as "1973-11".`);
    },
    each: ([first, second = first], rule, cause = TOO_LARGE) =>
      first.map((value, row) => {
        if (Number.isNaN(value) || Number.isNaN(second[row])) return NaN;
        const result = rule(value, second[row]);
        if (Number.isFinite(result)) return result + 0;
        const why = Number.isNaN(result) || value === 0 || second[row] === 0 ? cause : TOO_LARGE;
        failures.set(why, (failures.get(why) ?? new Set<number>()).add(row));
        return NaN;
      }),
  };
}

function valuesOf(expression: Expression, evaluation: Evaluation): Float64Array {
  const { dataset } = evaluation;
  if (expression.kind === "number") return new Float64Array(dataset.calendar.periods.length).fill(expression.value);
  if (expression.kind === "date") {
    throw new Refusal(`Quotation marks are for dates. Put a series' name in backticks: \`${expression.text}\`.`);
  }
  if (expression.kind === "series") {
    const { values, fullSample = false } = seriesNamed(dataset, expression.name);
    evaluation.fullSample ||= fullSample;
    return values;
  }
  const { name, inputs } = expression;
  return functionNamed(name, inputs.length).compute(callOf(name, inputs, evaluation));
}

/** One new series. The dataset must have a row for every period. */
export function evaluate(name: string, formula: string, dataset: Dataset, warn: Warn): Series {
  const evaluation: Evaluation = { dataset, failures: new Map(), fullSample: false };
  const values = attempt(() => {
    const expression = parseFormula(formula);
    const call = callOf(name, [expression], evaluation);
    return call.each([call.series(0)], (value) => value);
  });
  if (values instanceof Refusal)
    throw new Refusal(`The formula for \`${name}\` is at fault. ${values.message}`, `series.${name}`);
  // A failure in the branch that `if` did not take has cost nothing.
  const shows = (row: number): boolean => !/\bif(?:else)?\s*\(/i.test(formula) || Number.isNaN(values[row]);
  for (const [cause, failed] of evaluation.failures) {
    const rows = [...failed].filter(shows).sort((a, b) => a - b);
    if (rows.length > 0) warn(`\`${name}\` has gaps because at ${describeRows(dataset.calendar, rows)} ${cause}.`);
  }
  return { name, values, ...(evaluation.fullSample ? { fullSample: true } : {}) };
}

/** The formulas as they were written. An object lists a name such as `10` first, so that one waits for those it uses. */
function inOrder(formulas: Record<string, string>): [name: string, formula: string][] {
  const entries = Object.entries(formulas);
  const ordered = entries.filter(([name]) => !/^\d+$/.test(name));
  let waiting = entries.filter(([name]) => /^\d+$/.test(name));
  const made: typeof entries = [];
  const isKnown = (used: string): boolean => !Object.hasOwn(formulas, used) || made.some(([name]) => name === used);
  while (ordered.length + waiting.length > 0) {
    const next = waiting.find(([, formula]) => namesIn(formula).every(isKnown)) ?? ordered.shift() ?? waiting[0];
    waiting = waiting.filter((entry) => entry !== next);
    made.push(next);
  }
  return made;
}

/** The dataset with a series for each formula, in order, so that a formula can use those before it. */
export function withFormulas(dataset: Dataset, formulas: Record<string, string>, warn: Warn): Dataset {
  const { calendar, series: given } = withEveryPeriod(dataset);
  const series = [...given];
  for (const [name, formula] of inOrder(formulas)) {
    if (name.trim() === "" || name.includes("`"))
      throw new Refusal("A new series needs a name, without backticks.", "series");
    if (series.some((one) => one.name === name)) {
      throw new Refusal(
        `The data already has a series named \`${name}\`. Give the formula another name.`,
        `series.${name}`,
      );
    }
    series.push(evaluate(name, formula, { calendar, series }, warn));
  }
  return { calendar, series };
}
