// A study's grid as cells, each ready to draw from.
import type { SeriesSet } from "../../data/sample.ts";
import { validate } from "../../job/validate.ts";
import { requireFeasible } from "../../limits.ts";
import { maximum, sum } from "../../linalg/vector.ts";
import type { JsonObject } from "../../output/json.ts";
import { Refusal } from "../../refusal.ts";
import type { Random } from "../../stats/random.ts";
import { quoted } from "../../words.ts";
import type { Design, Draw } from "../design.ts";
import { expandGrid } from "../grid.ts";
import type { SimulateOptions } from "./options.ts";

export interface Cell {
  /** Its values from the grid. */
  settings: JsonObject;
  parameters: JsonObject;
  draw: (random: Random) => Draw;
}

const MOST_CELLS = 1000;

/** A key such as "c, delta" names parameters that move together, and each of its values is a list. */
export function namesIn(key: string): string[] {
  return key.split(",").map((name) => name.trim());
}

function spelledOut(settings: JsonObject): JsonObject {
  const entries = Object.entries(settings).flatMap(([key, value]) => {
    const names = namesIn(key);
    if (names.length === 1) return [[key, value] as const];
    if (Array.isArray(value) && value.length === names.length) return names.map((name, i) => [name, value[i]] as const);
    throw new Refusal(`Each value of \`${key}\` must be a list of ${names.length}.`, "options.grid");
  });
  return Object.fromEntries(entries);
}

function requireParameters(names: readonly string[], { id, parameters: { shape } }: Design): void {
  const strangers = names.filter((name) => !Object.hasOwn(shape, name));
  if (strangers.length === 0) return;
  const known = quoted(Object.keys(shape), 30);
  throw new Refusal(`The design \`${id}\` has no parameter ${quoted(strangers)}. It has ${known}.`, "options.grid");
}

export function resolveCells(design: Design, options: SimulateOptions, data: SeriesSet): Cell[] {
  const { id: _id, ...given } = options.design;
  const settings = expandGrid(options.grid, MOST_CELLS, "options.grid").map(spelledOut);
  requireParameters(Object.keys(settings[0]), design);
  const context = { ahead: Math.max(1, ...options.analyses.map(({ horizon = data.horizon }) => horizon)), data };
  const chosen = settings.map((own) => validate<unknown>(design.parameters, { ...given, ...own }, "options", "grid"));
  // A draw of every cell is kept, and the one at work is copied by its analyses.
  const sizes = chosen.map((parameters) => design.size(parameters, context));
  requireFeasible(
    { numbers: sum(sizes) + 3 * maximum(sizes) },
    "Reduce `T`, `predictors` or the `grid`.",
    "options.design",
  );
  return chosen.map((parameters, i) => ({
    settings: settings[i],
    parameters: parameters as JsonObject,
    draw: design.sampler(parameters, context),
  }));
}
