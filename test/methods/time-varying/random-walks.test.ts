import { CholeskyDecomposition, inverse, Matrix, solve } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { execute } from "../../../engine/job/execute.ts";
import { cumulativeSums, dot, range } from "../../../engine/linalg/vector.ts";
import { methods } from "../../../engine/registry.ts";
import { mean, standardDeviation } from "../../../engine/stats/moments.ts";
import { expectClose } from "../../support/close.ts";
import { changed, columnOf, predictivePanel } from "../../support/data.ts";
import { refusalOf, resultOf, valuesOf } from "../../support/run.ts";
import { drifting, regress, squares } from "./direct.ts";

const close = { rel: 1e-7, abs: 1e-9 };
const ridge = (options, more = {}) => ({ method: "tvp-ridge", target: "y", predictors: ["x", "w"], options, ...more });

/** The dual ridge regression with dense matrices, on scaled data. */
function dual(dataset, names, { lambda, weights, variances }) {
  const columns = names.map((name) => columnOf(dataset, name).slice(0, -1));
  const target = columnOf(dataset, "y").slice(1);
  const [scales, scale] = [[1, ...columns.map((one) => standardDeviation(one))], standardDeviation(target)];
  const y = [...target].map((value) => value / scale);
  const x = y.map((_, t) => [1, ...columns.map((one, j) => one[t] / scales[j + 1])]);
  const link = (t, s, k) => x[s][k] * (10 + (Math.min(t, s) * (weights?.[k] ?? 1)) / lambda);
  const kernel = (t, s) =>
    dot(
      x[t],
      x[t].map((_, k) => link(t, s, k)),
    );
  const inverseOn = (rows) =>
    inverse(
      new Matrix(rows.map((t) => rows.map((s) => kernel(t, s) + (t === s ? (variances?.[t] ?? 1) : 0)))),
    ).to2DArray();
  const solution = (rows) =>
    inverseOn(rows).map((one) =>
      dot(
        one,
        rows.map((t) => y[t]),
      ),
    );
  const all = range(0, y.length);
  const [alpha, inverted] = [solution(all), inverseOn(all)];
  const df =
    y.length -
    dot(
      all.map((t) => variances?.[t] ?? 1),
      all.map((t) => inverted[t][t]),
    );
  const variance =
    dot(
      alpha.map((value, t) => value * (variances?.[t] ?? 1)),
      alpha,
    ) /
    (y.length - df);
  const each = (figure) =>
    all.map((t) =>
      scales.map(
        (own, k) =>
          (figure(
            all.map((s) => link(t, s, k)),
            t,
            k,
          ) *
            scale) /
          own,
      ),
    );
  const score = () => {
    const errors = range(0, 5).flatMap((fold) => {
      const kept = all.filter((t) => Math.floor(t / 8) % 5 !== fold);
      const own = solution(kept);
      return all
        .filter((t) => !kept.includes(t))
        .map(
          (t) =>
            y[t] -
            dot(
              own,
              kept.map((s) => kernel(t, s)),
            ),
        );
    });
    return squares(errors) / y.length;
  };
  const spread = (c, t, k) =>
    10 +
    (t * (weights?.[k] ?? 1)) / lambda -
    dot(
      c,
      inverted.map((one) => dot(one, c)),
    );
  const values = {
    coefficientPaths: each((c) => dot(c, alpha)),
    pathStandardErrors: each((...at) => Math.sqrt(variance * spread(...at))),
    effectiveParameters: df,
  };
  return { values, score, scales };
}

describe("tvp-ridge", () => {
  const { dataset, rows, next } = drifting();

  test.each([2, 24])("both steps equal the dense dual, with %i predictors", (count) => {
    const [panel, names] = [predictivePanel({ rows: 46, predictors: count }), range(1, count + 1).map((j) => `x${j}`)];
    const values = valuesOf(ridge({ lambda: [20, 3000] }, { predictors: names }), panel);
    const second = { weights: values.driftWeights, variances: values.volatilityWeights };
    const scores = (tuning) => [20, 3000].map((lambda) => dual(panel, names, { ...tuning, lambda }).score());
    expectClose(
      values,
      {
        ...dual(panel, names, { ...second, lambda: values.lambda }).values,
        firstCvCurve: scores({}),
        cvCurve: scores(second),
      },
      close,
    );

    const { values: first, scales } = dual(panel, names, { lambda: values.firstLambda });
    const speeds = scales.map(
      (scale, k) =>
        squares(first.coefficientPaths.slice(1).map((date, t) => scale * (date[k] - first.coefficientPaths[t][k]))) **
        0.75,
    );
    expectClose(
      values.driftWeights,
      speeds.map((speed) => speed / mean(speeds)),
      { rel: 1e-6 },
    );
  });

  test("without drift or a start penalty it is least squares, with its standard errors", () => {
    const values = valuesOf(ridge({ model: "ridge", lambda: 1e14, startPenalty: 1e-7 }), dataset);
    const ols = valuesOf({ ...ridge({ errors: "classical" }), method: "ols" }, dataset);
    expectClose(values.coefficientPaths[30], regress(rows, next).coefficients, { rel: 1e-5 });
    expectClose(values.pathStandardErrors[0].slice(1), ols.standardErrors, { rel: 1e-5 });
  });

  test.each(["2srr", "sparse", "dense"])(
    "the %s model follows a slope from −1 to 1, and holds a constant one",
    (model) => {
      const values = valuesOf(ridge({ model, constant: ["w"] }), drifting({ length: 200 }).dataset);
      expectClose(
        [20, 100, 180].map((t) => values.coefficientPaths[t][1]),
        [-0.8, 0, 0.8],
        { abs: 0.25 },
      );
      expect(new Set(values.coefficientPaths.map((date) => date[2])).size).toBe(1);
      expect(values.varying).toEqual(model === "sparse" ? ["x"] : ["intercept", "x"]);
    },
  );

  test("bootstrap bands surround the path", () => {
    const { lowerPaths, upperPaths, coefficientPaths } = valuesOf(
      ridge({ lambda: 100, bands: "bootstrap", draws: 60 }),
      dataset,
    );
    expect(coefficientPaths.every(([, slope], t) => lowerPaths[t][1] < slope && slope < upperPaths[t][1])).toBe(true);
  });

  test("the guard replaces a wild forecast by the constant one", () => {
    const values = valuesOf(
      ridge({ lambda: 100 }),
      changed(dataset, (value, t, name) => (name === "x" && t === 89 ? 500 : value)),
    );
    expect(values).toMatchObject({ guarded: true, forecast: values.constantForecast });
  });

  test.each([
    [{ constant: ["intercept", "x", "w"] }, "no free"],
    [{ model: "dense", factors: 4 }, "factors"],
    [{ lambda: [5, 1] }, "ascending"],
    [{ blockSize: 24 }, "Too few"],
    [{ startPenalty: 1e-15 }, "too small"],
  ])("%j is refused", (options, words) => expect(refusalOf(ridge(options), dataset)).toContain(words));
});

test("a drifting VAR on monthly data offers blocks of two years", () => {
  const job = {
    method: "tvp-var",
    predictors: ["x1", "x2"],
    options: { order: 1, model: "ridge", lambda: [10, 1000] },
  };
  const buttons = resultOf(job, predictivePanel({ rows: 60, predictors: 2 })).blocks.filter(
    ({ type }) => type === "action",
  );
  expect(buttons.map(({ opens }) => opens.options)).toMatchObject([{ ...job.options, blockSize: 24 }]);
});

test("a drifting VAR's equations, covariances and responses equal their definitions", () => {
  const { dataset, x, y } = drifting();
  const options = { lambda: 200, startPenalty: 0.1 };
  const values = valuesOf(
    {
      method: "tvp-var",
      predictors: ["x", "y"],
      options: { ...options, order: 1, shock: "x", horizons: 2, cumulate: ["y"], smoothing: 50, padding: 2 },
    },
    dataset,
  );
  const paths = ["x", "y"].map(
    (target) => valuesOf(ridge(options, { target, predictors: ["x", "y"] }), dataset).coefficientPaths,
  );
  expectClose(values.equationPaths, paths);

  const residuals = [x, y].map((series, j) => paths[j].map((date, t) => series[t + 1] - dot(date, [1, x[t], y[t]])));
  const products = residuals[0].map((value, t) => value * residuals[1][t]);
  const padded = [products[0], products[0], ...products, products[88], products[88]].map(
    (value) => value - mean(products),
  );
  const differences = new Matrix(padded.map((_, i) => padded.map((_, j) => Number(i === j) - Number(i === j + 1))));
  const smooth = solve(
    Matrix.eye(93).add(differences.transpose().mmul(differences).mul(50)),
    Matrix.columnVector(padded),
  ).to1DArray();
  expectClose(
    values.covariancePaths.map((one) => one[1][0]),
    smooth.slice(2, -2).map((value) => value + mean(products)),
    close,
  );

  const factor = new CholeskyDecomposition(values.covariancePaths[10]).lowerTriangularMatrix;
  const step = (state) => paths.map((own) => dot(own[10], [0, ...state]));
  const impact = [1, factor.get(1, 0) / factor.get(0, 0)];
  const responses = [impact, step(impact), step(step(impact))];
  const totals = cumulativeSums(responses.map((one) => one[1]));
  expectClose(
    values.responses[10],
    responses.map((one, h) => [one[0], totals[h]]),
  );
  expectClose(
    values.forecasts[0],
    paths.map((own) => dot(own[88], [1, x[89], y[89]])),
  );
});

describe("tvp-local-projections", () => {
  const { dataset } = drifting();
  const roles = { target: "y", predictors: ["x"], controls: ["w"], lags: 2 };
  const job = { method: "tvp-local-projections", ...roles, options: { horizons: 3, bands: "posterior" } };

  test("each horizon is a drifting ridge regression on the shared rows", () => {
    const values = valuesOf(job, dataset);
    const alone = valuesOf({ method: "tvp-ridge", ...roles, horizon: 2, sample: { to: "2007-05" } }, dataset);
    expectClose([values.lambdas[1], values.constantResponses[1]], [alone.lambda, alone.constantCoefficients[1]]);
    expectClose(
      values.responses.map((date) => date[1]),
      alone.coefficientPaths.map((date) => date[1]),
    );
    expectClose(
      values.responseStandardErrors.map((date) => date[1]),
      alone.pathStandardErrors.map((date) => date[1]),
    );
    expectClose(values.cumulativeResponses, values.responses.map(cumulativeSums));
  });

  test("a preview shows the horizons that are finished from the first on", () => {
    const previews = [];
    const scheduler = (stage) => {
      const chunks = range(0, stage.count).map(stage.compute);
      if (stage.preview) previews.push(stage.preview([chunks[1]]), stage.preview([chunks[0], chunks[2]]));
      return chunks;
    };
    const { values } = execute(job, dataset, methods, { scheduler });
    expect(previews.map((one) => one.values.lambdas)).toEqual([[], values.lambdas.slice(0, 1)]);
  });
});
