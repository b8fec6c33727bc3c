import { forecastDate, namesOf } from "../../data/sample.ts";
import type { Cell, TableBlock, TableColumn } from "../../output/blocks.ts";
import { shareOfDraws } from "../../output/cells.ts";
import { table } from "../../output/compose.ts";
import { fixed, pEquals, percent } from "../../output/format.ts";
import { listed } from "../../words.ts";
import type { Model } from "../rolling/models.ts";
import { beatBenchmark, TEST_NAMES, type Judgement } from "../scores/judgement.ts";
import type { BacktestValues } from "./estimate.ts";
import { sureLags } from "./nesting.ts";
import type { BacktestOptions } from "./options.ts";
import type { Comparison, ModelScores } from "./score.ts";
import { shownName } from "./verdict.ts";

type Row = ModelScores & Partial<Comparison>;
type Measure = [column: TableColumn, read: (model: Row) => Cell | undefined];

const statistic = (label: string): TableColumn => ({ label, style: "fixed" });
const share = (label: string, digits: number = 1): TableColumn => ({ label, style: "percent", digits });
const SHORT_TEST_NAMES = { clarkWest: "CW", dieboldMariano: "DM" };
const P_VALUE: TableColumn = { label: "p", style: "p" };

/** From the most accurate down. */
export function ranked<T extends ModelScores>(models: readonly T[]): T[] {
  return models.toSorted((a, b) => a.msfe - b.msfe);
}

function byModel(
  values: BacktestValues,
  title: string,
  measures: Measure[],
  note: string,
  withBenchmark = true,
): TableBlock {
  const ordered: Row[] = ranked(withBenchmark ? [values.benchmark, ...values.models] : values.models);
  const name = (model: Row): Cell => {
    const shown = shownName(values, model);
    const value = model === values.benchmark ? `${shown} (benchmark)` : shown;
    return model.label === values.best ? { value, emphasis: "strong" } : value;
  };
  return table({
    title,
    columns: [{ label: "Model" }, ...measures.map(([column]) => column)],
    rows: ordered.map((model) => [name(model), ...measures.map(([, read]) => read(model) ?? null)]),
    note,
  });
}

export function leagueTable(values: BacktestValues, options: BacktestOptions): TableBlock {
  const { sample, hacLags } = values.details;
  const pValue =
    (test: Judgement["test"]) =>
    (model: Row): Cell | undefined => {
      const emphasis = model.test !== test ? "muted" : beatBenchmark(model as Judgement) ? "strong" : undefined;
      return model[test] ? { value: model[test].pValue, emphasis } : undefined;
    };
  const gain: Measure = [share("CE gain", 2), (model) => (model === values.benchmark ? null : model.investor?.ceGain)];
  const measures: Measure[] = [
    [{ ...share("R²", 2), hint: "Out of sample: 1 − MSFE over the benchmark's" }, (model) => model.r2Oos],
    [{ label: "RMSFE" }, (model) => model.rmsfe],
    [{ label: "MAE" }, (model) => model.mae],
    [{ label: "Test" }, (model) => model.test && SHORT_TEST_NAMES[model.test]],
    [{ label: "CW p", style: "p", hint: "Clark-West" }, pValue("clarkWest")],
    [{ label: "DM p", style: "p", hint: "Diebold-Mariano" }, pValue("dieboldMariano")],
    [
      { label: "In set", hint: "In the model confidence set" },
      (model) => (values.mcs.includes(model.label) ? "yes" : "no"),
    ],
    ...(options.investor ? [gain] : []),
    [{ label: `Forecast ${forecastDate(sample)}`, digits: 3 }, (model) => model.forecast],
  ];
  return byModel(
    values,
    "League table",
    measures,
    `Read Clark-West (CW, one-sided; Bartlett kernel, ${hacLags} lags) where the model nests the benchmark under squared loss, and Diebold-Mariano (DM, two-sided) elsewhere. The test that applies is under Test, and its p is bold only if the model won. The confidence set holds the best model with probability ${percent(options.mcsLevel, 0)}.`,
  );
}

export function testTables(values: BacktestValues, options: BacktestOptions): TableBlock[] {
  const { spa, details } = values;
  const spaText = spa
    ? `Does any model beat the benchmark? SPA statistic ${fixed(spa.statistic)}, ${pEquals(spa.pValue, options.draws)} (bounds ${fixed(spa.pLower, 3)} and ${fixed(spa.pUpper, 3)}). `
    : "";
  return [
    byModel(
      values,
      "Equal accuracy",
      [
        [statistic("Diebold-Mariano"), (model) => model.dieboldMariano?.statistic],
        [P_VALUE, (model) => model.dieboldMariano?.pValue],
        [statistic("Clark-West"), (model) => model.clarkWest?.statistic],
        [P_VALUE, (model) => model.clarkWest?.pValue],
        [statistic("MSE-F"), (model) => model.mseF?.statistic],
        [P_VALUE, (model) => model.mseF && shareOfDraws(model.mseF.pValue, options.draws)],
        [statistic("ENC-NEW"), (model) => model.encNew?.statistic],
        [P_VALUE, (model) => model.encNew && shareOfDraws(model.encNew.pValue, options.draws)],
      ],
      `Positive favours the model. Diebold-Mariano uses ${options.loss} loss, a rectangular kernel with ${details.sample.horizon - 1} lags and the Harvey-Leybourne-Newbold factor. MSE-F and ENC-NEW have p-values only for an unrestricted regression that nests the benchmark one step ahead, and assume predictors that are not very persistent.`,
      false,
    ),
    byModel(
      values,
      "Stability, and many models at once",
      [
        [statistic("Giacomini-White"), (model) => model.giacominiWhite?.statistic],
        [P_VALUE, (model) => model.giacominiWhite?.pValue],
        [statistic("Fluctuation"), (model) => model.fluctuation?.statistic],
        [statistic("5% point"), (model) => model.fluctuation?.critical5],
        [{ label: "Confidence-set p", style: "p" }, (model) => shareOfDraws(model.mcsPValue, options.draws)],
      ],
      `${spaText}SPA and the confidence set use ${options.draws} stationary-bootstrap draws with a mean block of ${details.blockLength}. All the tests here were derived for rolling or fixed windows.`,
    ),
    byModel(
      values,
      "Bias and direction",
      [
        [{ label: "Mean error", digits: 3 }, (model) => model.bias],
        [{ label: "MZ intercept", digits: 3 }, (model) => model.mincerZarnowitz?.intercept],
        [statistic("MZ slope"), (model) => model.mincerZarnowitz?.slope],
        [P_VALUE, (model) => model.mincerZarnowitz?.pValue],
        [share("Hit rate"), (model) => model.pesaranTimmermann.hitRate],
        [statistic("Pesaran-Timmermann"), (model) => model.pesaranTimmermann.statistic],
        [P_VALUE, (model) => model.pesaranTimmermann.pValue],
      ],
      `Mincer-Zarnowitz (MZ) regresses the outcome on the forecast and tests for an intercept of 0 and a slope of 1 (Bartlett kernel, ${details.hacLags} lags, no small-sample factor). A hit calls the ${options.direction} rightly; always calling the commoner one would hit ${percent(details.naiveHitRate)}.`,
    ),
  ];
}

export function intervalTable(values: BacktestValues, { intervals }: BacktestOptions): TableBlock {
  return byModel(
    values,
    `Live forecasts and ${percent(intervals.level, 0)} intervals`,
    [
      [{ label: forecastDate(values.details.sample), digits: 3 }, (model) => model.forecast],
      [{ label: "Lower", digits: 3 }, (model) => model.intervals.next?.[0]],
      [{ label: "Upper", digits: 3 }, (model) => model.intervals.next?.[1]],
      [{ label: "Past intervals", style: "integer" }, (model) => model.intervals.n],
      [share("Coverage"), (model) => model.intervals.coverage],
      [{ label: "Mean width", digits: 3 }, (model) => model.intervals.meanWidth],
    ],
    `Each interval comes from the errors known at its origin, once there are ${intervals.minErrors} of them.`,
  );
}

export function subPeriodTable(values: BacktestValues): TableBlock {
  const periods = values.models[0].subPeriods;
  const measures = periods.flatMap(({ label }, j): Measure[] => [
    [share(`R², ${label}`, 2), (model) => model.subPeriods?.[j].r2Oos],
    [
      P_VALUE,
      ({ subPeriods }) =>
        subPeriods && { value: subPeriods[j].pValue, emphasis: beatBenchmark(subPeriods[j]) ? "strong" : undefined },
    ],
  ]);
  const sizes = periods.map(({ label, n }) => `${label}: ${n}`).join("; ");
  return byModel(
    values,
    "Sub-periods",
    [[{ label: "Test" }, (model) => model.test && TEST_NAMES[model.test]], ...measures],
    `A p-value is bold only if the model won in that period. Forecasts in ${sizes}.`,
    false,
  );
}

export function investorTable(values: BacktestValues, { riskAversion }: { riskAversion: number }): TableBlock {
  return byModel(
    values,
    "A mean-variance investor",
    [
      [share("Certainty equivalent", 2), (model) => model.investor?.ce],
      [share("Gain", 2), (model) => model.investor?.ceGain],
      [statistic("Sharpe ratio"), (model) => model.investor?.sharpe],
      [share("Turnover"), (model) => model.investor?.turnover],
    ],
    `Risk aversion ${riskAversion}. Annual figures after costs, but turnover is per period.`,
  );
}

/** What stands behind each label. */
export function modelTable({ details: { models } }: BacktestValues): TableBlock {
  const row = (model: Model): Cell[] => {
    const { predictors, controls } = model.sample;
    if (model.kind === "combination") {
      return [model.label, "Combination", listed(model.members.map(({ label }) => label)), "", ""];
    }
    return [
      model.label,
      model.method.title,
      listed(namesOf(predictors)),
      listed(namesOf(controls)),
      sureLags(model) || "",
    ];
  };
  const columns = ["Model", "Method", "Predictors or members", "Controls"].map((label) => ({ label }));
  return table({
    title: "The models",
    columns: [...columns, { label: "Own lags", style: "integer" }],
    rows: models.map(row),
  });
}
