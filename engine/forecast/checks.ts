// Checks on a forecast that every forecaster and every backtest share.
import { dateAt, PERIODS_PER_YEAR } from "../data/calendar.ts";
import type { Series } from "../data/dataset.ts";
import type { WarningSink } from "../data/design.ts";
import { forecastDate, namesOf, outcomes, type Sample } from "../data/sample.ts";
import { mapped, sumOfSquares, type Vector } from "../linalg/vector.ts";
import { outcomeLabel } from "../output/forecasts.ts";
import { fixed, significant } from "../output/format.ts";
import { laggedProduct, mean, observed } from "../stats/moments.ts";
import { quantile, sorted } from "../stats/quantiles.ts";
import { quoted } from "../words.ts";

/** A forecast is implausible once it is outside the outcomes' range by this share of that range. */
const MARGIN = 0.25;
const FEWEST_OUTCOMES = 10;
/** McCracken and Ng's (2016) rule: an outlier is this many interquartile ranges from the median. */
const OUTLIER_RANGES = 10;

/** The outcomes seen so far. */
export class OutcomeRange {
  low = Infinity;
  high = -Infinity;
  private total = 0;
  private count = 0;

  get mean(): number {
    return this.total / this.count;
  }

  add(values: Iterable<number>): this {
    for (const value of values) {
      if (Number.isNaN(value)) continue;
      this.low = Math.min(this.low, value);
      this.high = Math.max(this.high, value);
      this.total += value;
      this.count++;
    }
    return this;
  }

  /** Whether a forecast is outside the range by more than a share of it. */
  excludes(forecast: number, margin: number = 0): boolean {
    const slack = margin * (this.high - this.low);
    return this.count > 0 && (forecast < this.low - slack || forecast > this.high + slack);
  }

  isImplausible(forecast: number): boolean {
    return this.count >= FEWEST_OUTCOMES && this.high > this.low && this.excludes(forecast, MARGIN);
  }
}

function isOutlierAtEnd({ values }: Series): boolean {
  const past = sorted(observed(values.subarray(0, -1)));
  const spread = quantile(past, 0.75) - quantile(past, 0.25);
  return spread > 0 && Math.abs(values[values.length - 1] - quantile(past, 0.5)) > OUTLIER_RANGES * spread;
}

/** Says that a forecast from the last row is far outside the outcomes so far, and what may be the cause. Null if it is not. */
export function describeImplausible(sample: Sample, forecast: number): string | null {
  const seen = new OutcomeRange().add(outcomes(sample));
  if (!seen.isImplausible(forecast)) return null;
  const inputs = [...(sample.lags > 0 ? [sample.target] : []), ...sample.predictors, ...sample.controls];
  const outliers = [...new Set(namesOf(inputs.filter(isOutlierAtEnd)))];
  const verb = outliers.length === 1 ? "is an outlier" : "are outliers";
  const cause =
    outliers.length === 0 ? "" : ` At ${dateAt(sample.calendar, sample.rows - 1)}, ${quoted(outliers)} ${verb}.`;
  return `${significant(forecast)} for ${forecastDate(sample)}, far outside all that ${outcomeLabel(sample)} had been (${significant(seen.low)} to ${significant(seen.high)}).${cause}`;
}

/** Says that errors, which lie one a period, are correlated with those of a year before. Null if they are not. */
export function describeSeasonalErrors(errors: Float64Array, { calendar, horizon }: Sample): string | null {
  const year =
    calendar.frequency === "monthly" || calendar.frequency === "quarterly" ? PERIODS_PER_YEAR[calendar.frequency] : 0;
  const known = observed(errors);
  if (horizon > year || known.length < 3 * year || year === 0) return null;
  const centre = mean(known);
  const centred = mapped(errors, (error) => (Number.isNaN(error) ? 0 : error - centre));
  const correlation = laggedProduct(centred, centred, year) / sumOfSquares(centred);
  if (!(Math.abs(correlation) > Math.max(0.2, 3 / Math.sqrt(known.length)))) return null;
  return `have an autocorrelation of ${fixed(correlation)} at lag ${year}, as with seasonal or year-on-year data. Use ${year + 1} or more own lags.`;
}

/** For a regression's residuals, which belong to the design's rows. */
export function warnOfSeasonalResiduals(
  residuals: Vector,
  rows: readonly number[],
  sample: Sample,
  run: WarningSink,
): void {
  const errors = new Float64Array(sample.rows).fill(NaN);
  rows.forEach((row, i) => (errors[row] = residuals[i]));
  const text = describeSeasonalErrors(errors, sample);
  if (text && sample.lags <= PERIODS_PER_YEAR[sample.calendar.frequency]) run.warn(`The residuals ${text}`);
}
