// The day of an instant, which depends on the time zone.
import { dayNumber } from "../../../engine/data/calendar.ts";
import { Refusal } from "../../../engine/refusal.ts";
import type { Reading } from "../reading.ts";
import type { Source } from "../sources.ts";

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
/** Before this, pytz gives a zone its local mean time, so that its midnights miss the true ones by some minutes. */
const FIRST_PYTZ_INSTANT = -(2 ** 31) * 1000;
const UTC = /^(?:(?:Etc\/)?(?:UTC|GMT)|Z|[-+]00:?00)$/i;

const MARKET_ZONES = [
  "UTC",
  "America/Los_Angeles",
  "America/Chicago",
  "America/New_York",
  "America/Sao_Paulo",
  "Europe/London",
  "Europe/Berlin",
  "Europe/Athens",
  "Europe/Moscow",
  "Asia/Dubai",
  "Asia/Kolkata",
  "Asia/Bangkok",
  "Asia/Shanghai",
  "Asia/Tokyo",
  "Australia/Sydney",
  "Pacific/Auckland",
];

function clockIn(zone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat("en-US", { timeZone: zone.replace(/^dateutil\/(?:.*zoneinfo\/)?/, "") });
  } catch {
    throw new Refusal(`The time zone "${zone}" is unknown. Set \`timeZone\`, such as Europe/Berlin.`, "timeZone");
  }
}

function dayIn(zone: string): (instant: number) => number {
  const offset = /^(?:UTC)?([-+])(\d\d):?(\d\d)$/.exec(UTC.test(zone) ? "+00:00" : zone);
  if (offset) {
    const shift = Number(`${offset[1]}1`) * (Number(offset[2]) * HOUR + Number(offset[3]) * MINUTE);
    return (instant) => Math.floor((instant + shift) / DAY);
  }
  const clock = clockIn(zone);
  return (instant) => {
    const slack = instant < FIRST_PYTZ_INSTANT && instant % MINUTE === 0 ? HOUR : 0;
    const [month, day, year] = clock
      .format(instant + slack)
      .split("/")
      .map(Number);
    return dayNumber(year, month, day);
  };
}

/** Milliseconds since 1970, with NaN for a gap. */
interface Instants {
  name: string;
  instants: readonly number[];
  /** The zone that the file names. */
  zone?: string;
}

/** The day of each, in the zone that the source or the file names, or else in UTC. */
export function daysOfInstants({ name, instants, zone: named }: Instants, source: Source, reading: Reading): number[] {
  const zone = source.timeZone ?? named ?? "UTC";
  const timed = instants.find((instant) => instant % DAY);
  if (!reading.decisions.some(({ key }) => key === "timeZone")) {
    const text = `The timestamps in \`${name}\` are dated by their day in ${zone}.`;
    const choices = [...new Set([zone, ...MARKET_ZONES])].map((value) => ({ value, label: value }));
    reading.decisions.push({ key: "timeZone", value: zone, text, choices, routine: UTC.test(zone) && !timed });
  }
  if (timed && UTC.test(zone) && source.timeZone === undefined) {
    const time = new Date(timed).toISOString().slice(11, 16);
    reading.warnings.push(
      `\`${name}\` has times such as ${time} UTC, and the file names no local time zone. East of Greenwich, the day in UTC can be a day early, and so a period early. Set \`timeZone\`.`,
    );
  }
  const dayOf = dayIn(zone);
  const days = new Map(
    [...new Set(instants)].map((instant) => [instant, Number.isNaN(instant) ? NaN : dayOf(instant)]),
  );
  return instants.map((instant) => days.get(instant)!);
}
