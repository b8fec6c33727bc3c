// Where an axis has its ticks and what they say, for any stretch of it: the window can zoom.
import { civilDate, daysOf, parsePeriod, type PeriodName } from "../../data/calendar.ts";
import { range } from "../../linalg/vector.ts";
import { countBelow } from "../../stats/quantiles.ts";
import { grouped } from "../../words.ts";
import { fixed, significant, type NumberFormat } from "../format.ts";

export interface Tick {
  value: number;
  label: string;
}

const MONTH_STEPS = [1, 3, 6];

/** The smallest of 1, 2, 5, 10, … (or a tenth of them, and so on) that is at least `least`. */
export function roundStep(least: number): number {
  const unit = 10 ** Math.floor(Math.log10(least));
  return unit * ([1, 2, 5].find((multiple) => multiple * unit >= least * (1 - 1e-9)) ?? 10);
}

function multiples(step: number, from: number, to: number): number[] {
  const first = Math.ceil(from / step - 1e-9);
  const count = Math.floor(to / step + 1e-9) - first + 1;
  return count > 0 && count < 1e4 ? range(0, count).map((i) => (first + i) * step + 0) : [];
}

/** A value with the decimals that ticks `step` apart need. */
function tickLabel(value: number, step: number, { style }: NumberFormat): string {
  if (style === "percent") return `${tickLabel(100 * value, 100 * step, {})}%`;
  const decimals = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  if (decimals > 5 || Math.abs(value) >= 1e9) {
    const digits = Math.floor(Math.log10(Math.abs(value) / step) + 1e-9) + 1;
    return significant(value, Math.min(Math.max(digits, 1), 15));
  }
  return step >= 1 && Math.abs(value) >= 1e4 ? grouped(value).replace("-", "−") : fixed(value, decimals);
}

export function numberTicks(from: number, to: number, most: number, format: NumberFormat): Tick[] {
  const ticksAt = (least: number): Tick[] => {
    const step = Math.max(roundStep(least), format.style === "integer" ? 1 : 0);
    return multiples(step, from, to).map((value) => ({ value, label: tickLabel(value, step, format) }));
  };
  const ticks = ticksAt((to - from) / most);
  // One tick alone gives no scale.
  return ticks.length > 1 ? ticks : ticksAt((to - from) / 5);
}

export function logTicks(from: number, to: number, most: number, format: NumberFormat): Tick[] {
  const [lowest, highest] = [Math.log10(from), Math.log10(to)];
  if (highest - lowest < 0.9) return numberTicks(from, to, Math.max(most - 2, 3), format);
  const stride = Math.ceil((highest - lowest) / most);
  const leads = 3 * (highest - lowest) <= Math.max(most + 1, 6) ? [1, 2, 5] : [1];
  return multiples(stride, lowest - 1, highest)
    .flatMap((power) => leads.map((lead) => lead * 10 ** power))
    .filter((value) => value >= from * (1 - 1e-9) && value <= to * (1 + 1e-9))
    .map((value) => ({ value, label: tickLabel(value, value, format) }));
}

export function listTicks(names: readonly string[], from: number, to: number, most: number): Tick[] {
  const [first, last] = [Math.max(Math.ceil(from), 0), Math.min(Math.floor(to), names.length - 1)];
  const stride = Math.max(Math.ceil((last - first + 1) / most), 1);
  return multiples(stride, first, last).map((value) => ({ value, label: names[value] }));
}

function daysNamed(name: PeriodName): [first: number, last: number] | null {
  const parsed = parsePeriod(name);
  return parsed && daysOf(parsed.frequency, parsed.period);
}

/** The names along an axis of dates, read once. */
export class Timeline {
  private readonly names: readonly string[];
  /** The first and last day of each period; empty for undated data. */
  private readonly firstDays: number[] = [];
  private readonly lastDays: number[] = [];
  /** Months since year 0. A row number counts as a year, which gives undated data round ticks too. */
  private readonly months: number[];

  constructor(names: readonly string[]) {
    this.names = names;
    const spans = names.map(daysNamed);
    if (spans.every((span) => span !== null)) {
      this.firstDays = spans.map(([first]) => first);
      this.lastDays = spans.map(([, last]) => last);
      this.months = this.firstDays.map(civilDate).map(({ year, month }) => 12 * year + month - 1);
    } else this.months = names.map((name) => 12 * Number(name));
  }

  /** Ticks at the start of round years, or of months or days in a short stretch. `room` is counted in characters. */
  ticks(from: number, to: number, room: number): Tick[] {
    const { names, months } = this;
    const [first, last] = [Math.max(Math.ceil(from), 0), Math.min(Math.floor(to), names.length - 1)];
    const extent = months[last] - months[first];
    const most = (characters: number): number => Math.max(Math.floor(room / (characters + 2.5)), 2);
    const everyFew = (): Tick[] => listTicks(names, from, to, most(names[first]?.length ?? 0));
    if (!(extent >= 3)) return everyFew();

    const every = (step: number): Tick[] => {
      const opens = (i: number): boolean =>
        i === 0 ? months[0] % step === 0 : Math.floor(months[i] / step) !== Math.floor(months[i - 1] / step);
      const labelAt = (i: number): string => (step < 12 ? names[i].slice(0, 7) : String(Math.floor(months[i] / 12)));
      return range(first, last + 1).flatMap((value) => (opens(value) ? { value, label: labelAt(value) } : []));
    };
    const years = Math.max(roundStep(extent / 12 / Math.min(most(4), 12)), 1);
    const ticks = every((extent < 36 && MONTH_STEPS.find((step) => extent / step <= most(7))) || 12 * years);
    if (ticks.length >= 2) return ticks;
    return years > 1 ? every(12 * roundStep(years / 2.5)) : everyFew();
  }

  /** Where a day begins on the axis, on which period i stretches from i − ½ to i + ½. */
  private positionOf(day: number): number {
    const i = countBelow(this.lastDays, day);
    const [first, last] = [this.firstDays[i], this.lastDays[i]];
    return i - 0.5 + (day > first ? (day - first) / (last - first + 1) : 0);
  }

  /** The stretch that two dates of any frequency enclose; null if none of it is on the axis. */
  stretch({ from, to }: { from: PeriodName; to: PeriodName }): { from: number; to: number } | null {
    const [start, end] = [daysNamed(from), daysNamed(to)];
    if (!start || !end) return null;
    const ends = { from: this.positionOf(start[0]), to: this.positionOf(end[1] + 1) };
    return ends.to > ends.from ? ends : null;
  }
}
