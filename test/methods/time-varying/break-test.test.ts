import { expect, test } from "vitest";
import { cumulativeSums, dot, range } from "../../../engine/linalg/vector.ts";
import { nullDistribution } from "../../../engine/methods/time-varying/break-test/f-tests.ts";
import { Run } from "../../../engine/run/run.ts";
import { mean, standardDeviation } from "../../../engine/stats/moments.ts";
import { Random } from "../../../engine/stats/random.ts";
import { expectClose } from "../../support/close.ts";
import { changed, datasetOf } from "../../support/data.ts";
import { total } from "../../support/lists.ts";
import { refusalOf, resultOf, valuesOf } from "../../support/run.ts";
import { drifting, regress, squares, weightsOf } from "./direct.ts";

const { rows, next, dataset } = drifting({ length: 62, slope: (share) => (share > 0.3 && share < 0.7 ? 1.5 : -1) });
const [n, g] = [61, 9];
const job = (options = {}) => ({
  method: "break-test",
  target: "y",
  predictors: ["x", "w"],
  options: { draws: 99, ...options },
});
const fit = (from, to) => regress(rows.slice(from, to), next.slice(from, to));
const ssr = (from, to) => squares(fit(from, to).residuals);

test("the F path and the Chow test compare separate regressions", () => {
  const wald = (j) => (ssr(0, n) / (ssr(0, j) + ssr(j, n)) - 1) * (n - 6);
  const fPath = range(g, n - g + 1).map(wald);
  const expected = {
    fPath,
    aveF: mean(fPath),
    expF: Math.log(mean(fPath.map((value) => Math.exp(value / 2)))),
    chow: wald(24) / 3,
  };
  expectClose(valuesOf(job({ breakDate: "2002-01" }), dataset), expected);
});

test("the robust statistic of a shift in the mean is the squared difference over White's variances", () => {
  const sides = [next.slice(0, g), next.slice(g)];
  const variance = total(sides.map((side) => standardDeviation(side, side.length) ** 2 / side.length));
  const { fPath } = valuesOf({ ...job({ robust: true }), predictors: [] }, dataset);
  expectClose(fPath[0], (mean(sides[0]) - mean(sides[1])) ** 2 / variance);
});

test("two breaks are dated where an exhaustive search puts them, and BIC finds both", () => {
  const splits = range(g, n).flatMap((i) =>
    range(i + g, n - g + 1).map((j) => ({ at: [i, j], ssr: ssr(0, i) + ssr(i, j) + ssr(j, n) })),
  );
  const [best] = splits.sort((a, b) => a.ssr - b.ssr);
  const values = valuesOf(job(), dataset);
  expect(values.breakRows).toEqual(best.at);
  expectClose([values.ssr[2], values.regimeCoefficients[1]], [best.ssr, fit(...best.at).coefficients]);
});

test("the recursive CUSUM adds up standardised one-step errors", () => {
  const errors = range(3, n).map((t) => {
    const weights = weightsOf(rows.slice(0, t));
    const leverage = squares(
      range(0, t).map((s) =>
        dot(
          rows[t],
          weights.map((own) => own[s]),
        ),
      ),
    );
    return (next[t] - dot(rows[t], fit(0, t).coefficients)) / Math.sqrt(1 + leverage);
  });
  const scaled = cumulativeSums(errors).map(
    (sum, i) => Math.abs(sum) / (standardDeviation(errors) * Math.sqrt(n - 3) * (1 + (2 * (i + 1)) / (n - 3))),
  );
  expectClose(valuesOf(job(), dataset).cusum, Math.max(...scaled));
});

test.each([1, 2, 4])("the simulated sup-F with %i coefficients is distributed as that of Brownian bridges", (k) => {
  const [random, candidates] = [new Random(5), range(6, 35)];
  const literal = range(0, 4000).map(() => {
    const walks = range(0, k).map(() => cumulativeSums(random.normals(new Float64Array(40))));
    return Math.max(
      ...candidates.map((j) => squares(walks.map((walk) => walk[j - 1] - (j / 40) * walk[39])) / (j * (1 - j / 40))),
    );
  });
  const [highest, average] = nullDistribution(40, k, candidates, 4000, new Run(1));
  expectClose(
    [mean(highest), standardDeviation(highest), mean(average)],
    [mean(literal), standardDeviation(literal), k],
    { rel: 0.06 },
  );
});

test("no regime is chosen in which a dummy is flat", () => {
  const dummy = changed(dataset, (value, t, name) => (name === "w" ? Number(t >= 20 && t % 2 === 0) : value));
  const { values, warnings } = resultOf(job({ breaks: 1 }), dummy);
  expect(values.breakRows[0]).toBeGreaterThan(20);
  expect([values.cusum, values.fPath[0]]).toEqual([null, null]);
  expect(warnings.join()).toContain("collinear");
});

test("a step without noise is one break", () => {
  const step = datasetOf({ y: range(0, 60).map((t) => (t < 25 ? 0.1 : 0.7)) });
  expect(valuesOf({ ...job(), predictors: [], horizon: 0 }, step)).toMatchObject({
    breakRows: [25],
    supDate: "25",
    pValue: 0.01,
  });
});

test.each([
  [{ trim: 0.05 }, "trim"],
  [{ breakDate: "2000-03" }, "breakDate"],
  [{ breaks: 9 }, "at most 5"],
])("%j is refused", (options, words) => expect(refusalOf(job(options), dataset)).toContain(words));
