// A design's formulas. They are written as those of a dataset, and worked out one date at a time, so that a
// coefficient can depend on the series that it helps to make.
import { FUNCTIONS, OPERATORS } from "../../data/formula/functions.ts";
import { parseFormula, type Expression } from "../../data/formula/parse.ts";
import { attempt, Refusal } from "../../refusal.ts";
import type { Random } from "../../stats/random.ts";
import { listed, quoted } from "../../words.ts";

type Term = () => number;

/** What the names in a formula stand for at the moment. */
export interface Scope {
  numbers: Record<string, Term>;
  /** A series' value so many dates ago, for `lag`. */
  past?: Record<string, (lag: number) => number>;
}

export interface Formula {
  /** Whether it moves from one date to the next. */
  readonly varies: boolean;
  /** Draws each `normal()` and `uniform()` afresh, and takes each `walk()` back to 0. */
  begin(random: Random): void;
  /** Its value at the next date. */
  next(random: Random): number;
}

interface RandomTerm {
  kind: string;
  value: number;
}

interface Compilation {
  scope: Scope;
  chances: RandomTerm[];
  varies: boolean;
}

const CHANCES = ["normal", "uniform", "walk"];
const CLOCKS = ["t", "tau"];
const RULES = new Map<string, { count: number; rule: (a: number, b: number) => number }>([
  ...Object.entries({ ...OPERATORS, ...FUNCTIONS, ln: FUNCTIONS.log }).flatMap(([name, { takes, rule }]) =>
    rule ? [[name, { count: takes.length, rule }] as const] : [],
  ),
  ...(["sin", "cos", "tanh"] as const).map((name) => [name, { count: 1, rule: Math[name] }] as const),
]);

function named(name: string, compilation: Compilation): Term {
  const { numbers, past = {} } = compilation.scope;
  compilation.varies ||= CLOCKS.includes(name);
  if (name === "pi") return () => Math.PI;
  if (Object.hasOwn(numbers, name)) return numbers[name];
  if (Object.hasOwn(past, name)) throw new Refusal(`It can use only the past of \`${name}\`: write lag(${name}, 1).`);
  throw new Refusal(`There is no \`${name}\`. It can use ${quoted([...Object.keys(numbers), "pi"], Infinity)}.`);
}

function compileLag([series, periods]: readonly (Expression | undefined)[], compilation: Compilation): Term {
  const { past = {} } = compilation.scope;
  const names = Object.keys(past);
  if (series?.kind !== "series" || !names.includes(series.name))
    throw new Refusal(names.length > 0 ? `\`lag\` takes one of ${quoted(names)}.` : "It has no series to lag.");
  const lag = periods === undefined ? 1 : periods.kind === "number" ? periods.value : NaN;
  if (!Number.isInteger(lag) || lag < 1) throw new Refusal("`lag` needs a whole number of periods, 1 or more.");
  compilation.varies = true;
  const read = past[series.name];
  return () => read(lag);
}

function compileRandomTerm(kind: string, compilation: Compilation): Term {
  const chance = { kind, value: 0 };
  compilation.chances.push(chance);
  compilation.varies ||= kind === "walk";
  return () => chance.value;
}

function compileTerm(expression: Expression, compilation: Compilation): Term {
  if (expression.kind === "number") return () => expression.value;
  if (expression.kind === "date") throw new Refusal("Simulated data has no dates. Use `tau`, as in tau > 0.5.");
  if (expression.kind === "series") return named(expression.name, compilation);
  const [name, { inputs }] = [expression.name.toLowerCase(), expression];
  const known = RULES.get(name);
  const count = known?.count ?? (name === "if" ? 3 : CHANCES.includes(name) ? 0 : undefined);
  if (name === "lag" && inputs.length <= 2) return compileLag(inputs, compilation);
  if (count === undefined) {
    const names = [...RULES.keys()].filter((other) => /^\w/.test(other));
    throw new Refusal(
      `There is no \`${name}\` like that. There are ${listed([...names, "if", "lag", ...CHANCES], 99)}.`,
    );
  }
  if (inputs.length !== count) throw new Refusal(`\`${name}\` takes ${count} between its brackets.`);
  if (count === 0) return compileRandomTerm(name, compilation);
  const [first, second, third] = inputs.map((input) => compileTerm(input, compilation));
  if (!known) return () => (first() ? second() : third());
  const { rule } = known;
  return count === 1 ? () => rule(first(), 0) : () => rule(first(), second());
}

/** `parameter` is its path in the design. */
export function compile(text: string | number, scope: Scope, parameter: string): Formula {
  const fault = (cause: string): Refusal =>
    new Refusal(`The formula for \`${parameter}\` is at fault. ${cause}`, `options.design.${parameter}`);
  const compilation: Compilation = { scope, chances: [], varies: false };
  const term = attempt(() => compileTerm(parseFormula(String(text)), compilation));
  if (term instanceof Refusal) throw fault(term.message);
  const { chances, varies } = compilation;
  const walks = chances.filter(({ kind }) => kind === "walk");
  return {
    varies,
    begin(random) {
      for (const chance of chances)
        chance.value = chance.kind === "normal" ? random.normal() : chance.kind === "uniform" ? random.uniform() : 0;
    },
    next(random) {
      for (const walk of walks) walk.value += random.normal();
      const value = term();
      if (Number.isFinite(value)) return value;
      throw fault("It is not always a number: look for a division by zero, or the root or log of a negative number.");
    },
  };
}
