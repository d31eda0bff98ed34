/** Date codes that no maker can have printed. Those who remark chips often get them wrong. */
import type { Message } from "../../errors/message.js";
import { DAY_MS, isBeforeSegbench } from "../../hardware/clock.js";
import { message } from "../../messages/message.js";

/** The 4543 came out in the 1970s, so two digits from here on are of the last century. */
const FIRST_YEAR = 1970;
const LAST_WEEK = 53;
/** Makers number their weeks in several ways, and a computer's clock may be a little off. */
const GRACE_DAYS = 14;

/** One way to read the digits: the first day that they stand for, or why they stand for none. */
type Meaning = Date | string;

function yearOf(digits: string): number {
  if (digits.length === 4) return Number(digits);
  return Number(digits) + (Number(digits) >= FIRST_YEAR % 100 ? 1900 : 2000);
}

function asWeek(year: string, week: string): Meaning {
  if (Number(week) < 1 || Number(week) > LAST_WEEK) return `no year has a week ${Number(week)}`;
  return new Date(Date.UTC(yearOf(year), 0, 1 + 7 * (Number(week) - 1)));
}

function asDay(year: string, month: string, day: string): Meaning {
  const date = new Date(Date.UTC(yearOf(year), Number(month) - 1, Number(day)));
  return date.getUTCMonth() === Number(month) - 1 ? date : "there is no such day";
}

/** The likeliest first. A code of any other form has none. */
function meaningsOf(code: string): Meaning[] {
  const [, week] = /^(\d{4}|(?:19|20)\d{4})$/.exec(code) ?? [];
  const [, year, month = "", day = ""] = /^(\d\d|(?:19|20)\d\d)(\d\d)(\d\d)$/.exec(code) ?? [];
  return [
    ...(week ? [asWeek(week.slice(0, -2), week.slice(-2))] : []),
    ...(year ? [asDay(year, month, day)] : []),
    ...(/^\d\d$/.test(code) ? [asWeek(code, "01")] : []),
  ];
}

function flawOf(meaning: Meaning, receivedAt: Date): string | undefined {
  if (typeof meaning === "string") return meaning;
  const year = meaning.getUTCFullYear();
  if (year < FIRST_YEAR) return `there was no 4543 in ${year}`;
  if (isBeforeSegbench(receivedAt.toISOString())) return undefined;
  const daysAhead = (meaning.getTime() - receivedAt.getTime()) / DAY_MS;
  return daysAhead > GRACE_DAYS ? `it lies in ${year}, after the day on which the lot was opened` : undefined;
}

/** Only if the code is impossible however it is read. A broker's "+" after it and any dividers are passed over. */
function impossibility(dateCode: string | null, openedAt: string): Message[] {
  if (!dateCode) return [];
  const digits = dateCode.normalize("NFKC").replace(/\+$|(?<=\d)(-?W|[\s./-])(?=\d)/gi, "");
  const flaws = meaningsOf(digits).map((meaning) => flawOf(meaning, new Date(openedAt)));
  const [flaw] = flaws;
  return flaw === undefined || flaws.includes(undefined) ? [] : [message("date-code-impossible", { dateCode, flaw })];
}

/** A clock that has lost its date is doubted, and no date code is held against it. */
export function dateWarnings(dateCode: string | null, openedAt: string): Message[] {
  const ofClock = isBeforeSegbench(openedAt) ? [message("clock-in-doubt", { openedAt })] : [];
  return [...ofClock, ...impossibility(dateCode, openedAt)];
}
