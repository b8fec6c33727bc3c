import { formatPeriod } from "../../../engine/data/calendar.ts";
import { atFrequency, type Dating } from "../../../engine/data/frequency.ts";
import { Refusal } from "../../../engine/refusal.ts";
import type { Reading } from "../reading.ts";
import { excerpt } from "../sheet.ts";
import type { Source } from "../sources.ts";
import { firstUnreadable, fitsOf, suitsOrder, type Fit } from "./column.ts";

const ORDERS = [
  { value: true, label: "Day first: 31/12/2021" },
  { value: false, label: "Month first: 12/31/2021" },
];

/** The first row that the other order of day and month would date differently, if that order is as likely. */
function doubtfulRow([best, ...others]: readonly Fit[], texts: readonly string[]): number {
  const { dayFirst } = best.spelling;
  const rival = others.find(({ spelling }) => dayFirst !== undefined && spelling.dayFirst === !dayFirst);
  // Nobody who writes dates with full stops puts the month first.
  if (!rival || (dayFirst && texts[0].split(".").length === 3)) return -1;
  if (best.coverage >= 0.5 && rival.coverage < 0.6 * best.coverage) return -1;
  const differsAt = (one: Dating, other: Dating): number =>
    one.periods.findIndex((period, row) => period !== other.periods[row]);
  return differsAt(best, rival) < 0 ? -1 : differsAt(best.written, rival.written);
}

function unreadableDateRefusal(texts: readonly string[], place: (row: number) => string, dayFirst?: boolean): Refusal {
  const row = firstUnreadable(texts, dayFirst);
  const cell = `${excerpt(texts[row])} in ${place(row)}`;
  if (fitsOf(texts).length > 0) {
    return new Refusal(`${cell} cannot have the ${dayFirst ? "day" : "month"} first. Change \`dayFirst\`.`, "dayFirst");
  }
  const fault =
    row > 0 ? `is not written like the dates before it, such as ${excerpt(texts[row - 1])}` : "is not a date";
  return new Refusal(`${cell} ${fault}. Correct it, or leave it out with \`skipRows\`.`, "skipRows");
}

/** The period of each row. `place` names a row for a message. */
export function decideDates(
  texts: readonly string[],
  place: (row: number) => string,
  { dayFirst, frequency }: Source,
  { decisions, remarks }: Reading,
): Dating {
  const fits = fitsOf(texts).filter(({ spelling }) => suitsOrder(spelling, dayFirst));
  const best = fits.at(0);
  const doubtful = best ? doubtfulRow(fits, texts) : -1;
  const order = best && doubtful < 0 ? best.spelling.dayFirst : dayFirst;
  if (order !== undefined || doubtful >= 0) {
    const text = order === undefined ? "The order is open." : `Dates have the ${order ? "day" : "month"} first.`;
    decisions.push({ key: "dayFirst", value: order ?? null, text, choices: ORDERS });
  }
  if (!best) throw unreadableDateRefusal(texts, place, dayFirst);
  if (doubtful >= 0) {
    throw new Refusal(
      `${excerpt(texts[doubtful])} in ${place(doubtful)} could have the day or the month first, and no other date settles it. Set \`dayFirst\` to true or false.`,
      "dayFirst",
    );
  }
  const dating = frequency ? atFrequency(best.written, frequency) : best;
  const example = `${excerpt(texts[0])} is ${formatPeriod(dating.frequency, dating.periods[0])}`;
  const text = `The data is ${dating.frequency}: ${example}.`;
  decisions.push({ key: "frequency", value: dating.frequency, text, routine: true });
  if (best.spelling.words) remarks.push(`Each date is ${best.spelling.words}: ${example}.`);
  if (best.shortYears) remarks.push(`Years have two digits: ${example}.`);
  return { frequency: dating.frequency, periods: dating.periods };
}
