import { Matrix, solve } from "ml-matrix";
import { expect, test } from "vitest";
import { correlation } from "../../../engine/stats/moments.ts";
import { Random } from "../../../engine/stats/random.ts";
import { expectClose } from "../../support/close.ts";
import { changed, columnOf, datasetOf, predictivePanel } from "../../support/data.ts";
import { refusalOf, resultOf, valuesOf } from "../../support/run.ts";
import { textbookScoreDriven } from "./textbook.ts";

const panel = predictivePanel({ rows: 60, predictors: 2 });
const job = (options = {}, roles = {}) => ({
  method: "score-driven",
  target: "y",
  ...roles,
  options: { bandDraws: 0, ...options },
});
const withPredictors = { predictors: ["x1", "x2"] };
const variance = (logSd) => Math.exp(2 * logSd);
const close = { rel: 1e-6, abs: 1e-7 };

/** The textbook recursion, after its first pass at constant parameters. */
function drifted(systemAt, rows, start, first, gains, ridges) {
  const motion = {
    first,
    ridges,
    reversion: first.map(() => 0.9),
    smoothing: 0.02,
    smoothed: Matrix.eye(first.length),
  };
  const { meanInformation } = textbookScoreDriven(systemAt, rows, start, { ...motion, gains: first.map(() => 0) });
  return textbookScoreDriven(systemAt, rows, start, { ...motion, gains, smoothed: meanInformation });
}

test("a factor model with gaps follows the textbook filter and its numerical score", () => {
  const gappy = changed(panel, (value, row, name) =>
    (name === "y" && row === 9) || (name === "x1" && row % 7 === 3) ? NaN : value,
  );
  const columns = ["y", "x1", "x2"].map((name) => columnOf(gappy, name));
  const systemAt = (f) => ({
    Z: [[1], [f[0]], [f[1]]],
    H: Matrix.diag(f.slice(3, 6).map(variance)),
    T: [[Math.tanh(f[2])]],
    Q: [[variance(f[6])]],
  });
  const expected = drifted(
    systemAt,
    [...columns[0].keys()].map((t) => columns.map((values) => values[t])),
    { x: new Matrix([[0]]), P: new Matrix([[1 / (1 - 0.8 ** 2)]]) },
    [1.5, -0.5, Math.atanh(0.8), 0, Math.log(2), Math.log(3), 0],
    [0.02, 0.02, 0.05, 0.03, 0.03, 0.03, 0.06],
    [0, 0, 1, 1, 1, 1, 1],
  );
  const gains = { loadings: 0.02, persistence: 0.05, noise: 0.03, shock: 0.06 };
  const parameters = { start: [1.5, -0.5, 0.8, 1, 2, 3, 1], gains, reversion: 0.9 };
  const values = valuesOf(
    job({ model: "factor", demean: false, parameters }, { ...withPredictors, horizon: 2 }),
    gappy,
  );
  const paths = expected.paths.map((f) => [f[0], f[1], Math.tanh(f[2]), ...f.slice(3).map(Math.exp)]);
  const forecast = paths.at(-1)[2] ** 2 * expected.states.at(-1)[0];
  expectClose([...values.parameterPaths, values.nextParameters], paths, close);
  expectClose(values, { logLikelihood: expected.logLikelihood, state: expected.states.flat(), forecast }, close);
});

test("a local level follows the textbook filter and its numerical score", () => {
  const [level, ...rest] = columnOf(panel, "y");
  const systemAt = (f) => ({ Z: [[1]], H: [[variance(f[0])]], T: [[1]], Q: [[variance(f[1])]] });
  const start = { x: new Matrix([[level]]), P: new Matrix([[1]]) };
  const expected = drifted(
    systemAt,
    rest.map((y) => [y]),
    start,
    [0, Math.log(0.3)],
    [0.1, 0.2],
    [1, 1],
  );
  const values = valuesOf(
    job({ parameters: { start: [1, 0.3], gains: { noise: 0.1, shock: 0.2 }, reversion: 0.9 } }),
    panel,
  );
  expectClose(
    values,
    { logLikelihood: expected.logLikelihood, nextParameters: expected.paths.at(-1).map(Math.exp) },
    close,
  );
});

test("a regression with gains of 0 keeps to least squares", () => {
  const ols = valuesOf({ method: "ols", target: "y", ...withPredictors }, panel);
  const parameters = { start: [ols.intercept, ...ols.coefficients, 1], gains: { coefficients: 0, noise: 0 } };
  expectClose(valuesOf(job({ parameters }, withPredictors), panel), {
    forecast: ols.forecast,
    coefficients: ols.coefficients,
  });
});

test("a regression's gains and paths are recovered from data that its own score recursion made", () => {
  const random = new Random(4);
  const x = random.normals(new Float64Array(10_001));
  const [y, slopes] = [[NaN], []];
  let [intercept, slope, logSd] = [0, 1, 0];
  let information = Matrix.eye(2);
  for (let t = 0; t < 10_000; t++) {
    const shock = random.normal();
    y.push(intercept + slope * x[t] + Math.exp(logSd) * shock);
    slopes.push(slope);
    const z = Matrix.columnVector([1, x[t]]).div(Math.exp(logSd));
    information = information.mul(0.98).add(z.mmul(z.transpose()).mul(0.02));
    const [toIntercept, toSlope] = solve(information, z.mul(shock)).to1DArray();
    intercept = 0.97 * intercept + 0.05 * toIntercept;
    slope = 1 + 0.97 * (slope - 1) + 0.05 * toSlope;
    logSd = 0.97 * logSd + (0.08 * (shock ** 2 - 1)) / 2;
  }
  const values = valuesOf(job({ reverting: true }, { predictors: ["x"] }), datasetOf({ y, x }));
  expectClose(values.parameters.gains, { coefficients: 0.05, noise: 0.08 }, { rel: 0.25 });
  expectClose(values.parameters.reversion, 0.97, { abs: 0.015 });
  expectClose(values.parameters.start, [0, 1, 1], { abs: 0.12 });
  expect(
    correlation(
      values.coefficientPaths.map((row) => row[1]),
      slopes,
    ),
  ).toBeGreaterThan(0.95);
});

test("a factor model's constant parameters are recovered, with next to no drift", () => {
  const random = new Random(2);
  let level = 0;
  const factor = Array.from({ length: 1200 }, () => (level = 0.8 * level + random.normal()));
  const series = (loading, sd) => factor.map((value) => 4 + loading * value + sd * random.normal());
  const data = datasetOf({ y: series(1, 1), x: series(-2, 1.5) });
  const { parameters } = valuesOf(job({ model: "factor", varying: ["loadings"] }, { predictors: ["x"] }), data);
  expectClose(parameters.start, [-2, 0.8, 1, 1.5, 1], { rel: 0.12 });
  expect(parameters.gains.loadings).toBeLessThan(0.005);
});

test("the band of a constant intercept is one standard error either side", () => {
  const y = new Random(1).normals(new Float64Array(201));
  const values = valuesOf(job({ model: "regression", varying: ["noise"], bandDraws: 2000 }), datasetOf({ y }));
  expectClose(values.upperPaths[0][0] - values.lowerPaths[0][0], 2 / Math.sqrt(200), { rel: 0.15 });
});

test("estimates pasted back as `parameters` give the same fit", () => {
  const { parameters, logLikelihood, forecast } = valuesOf(job({}, { target: "x1" }), panel);
  expectClose(valuesOf(job({ parameters }, { target: "x1" }), panel), {
    logLikelihood,
    forecast,
    statistic: null,
    lowerPaths: null,
  });
});

test("a trend with no noise opens the verdict with its bound", () => {
  const y = Array.from({ length: 80 }, (_, t) => Math.sin(t / 5));
  expect(resultOf(job(), datasetOf({ y })).blocks[0].text).toMatch(/^The fit (did not converge and )?ended on a bound/);
});

test("a recursion that breaks down at every gain is not taken for constant parameters", () => {
  const { blocks, warnings } = resultOf(job({ smoothing: 1, ridge: 0 }, withPredictors), panel);
  expect(blocks[0].text).toMatch(/^The fit did not converge/);
  expect(warnings.join()).toContain("drift could not be looked for");
});

test("an outlier is named by its date", () => {
  const spiked = changed(panel, (value, row, name) => (name === "y" && row === 30 ? 40 : value));
  expect(resultOf(job({ varying: ["coefficients"] }, withPredictors), spiked).warnings.join()).toContain(
    "`y` in 1992-07",
  );
});

test.each([
  [{ varying: ["loadings"] }, {}, "`varying` lists `loadings`"],
  [{ varying: [] }, {}, "varying"],
  [{ model: "local-level" }, withPredictors, "takes no predictors"],
  [{ model: "factor" }, { lags: 1 }, "no controls or lags"],
  [{}, { sample: { to: "1992-06" } }, "at least 30"],
  [{ parameters: { start: [1], gains: {} } }, {}, "needs 2 values"],
  [{ parameters: { start: [1, 0], gains: {} } }, {}, "must be above 0"],
  [{ parameters: { start: [1, 1], gains: { noise: 0.1 } } }, {}, "nothing for `shock`"],
  [{ parameters: { start: [1, 1], gains: { noise: 900, shock: 900 } } }, {}, "breaks down"],
])("%j with %j is refused", (options, roles, message) => {
  expect(refusalOf(job(options, roles), panel)).toContain(message);
});
