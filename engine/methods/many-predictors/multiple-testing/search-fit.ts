import type { Fit } from "../../../forecast/forecaster.ts";
import { fitOf, refitted } from "../equation.ts";
import type { Setup } from "../setup.ts";
import { CandidatesByProducts } from "./by-products.ts";
import { CandidatesByRows } from "./by-rows.ts";
import type { Candidates, SearchRule } from "./candidates.ts";

/** A search at one origin of a backtest, from cross-products alone where they are enough. */
export function searchAndFit<Found>(
  setup: Setup,
  rule: SearchRule,
  search: (candidates: Candidates) => Found,
): { found: Found; fit: Fit } {
  if (rule.errors === "classical") {
    const quick = new CandidatesByProducts(setup, rule);
    const found = search(quick);
    if (quick.isReliable) return { found, fit: fitOf(setup, quick.slopes(), { nSelected: quick.admitted.length }) };
  }
  const exact = new CandidatesByRows(setup, rule);
  const found = search(exact);
  return { found, fit: fitOf(setup, refitted(setup, exact.admitted), { nSelected: exact.admitted.length }) };
}
