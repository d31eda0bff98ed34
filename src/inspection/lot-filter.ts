/** Which lots a search asks for. */
import { orderCodeOf, sheetsFor } from "../chip/parts.js";
import { SegbenchError } from "../errors/error.js";
import { option, phrase } from "../errors/phrase.js";
import { holdsWordsOf, searchKey } from "../input/search-key.js";
import { twinKey } from "../input/twins.js";
import { tidyText } from "../input/values.js";
import { inSentence, LOT_FIELDS, listFields, STATUS_FIELDS } from "../options/lot-fields.js";
import { type LotFilter, SOUGHT_VERDICTS } from "../options/search.js";
import type { Lot, LotStatus } from "./lot.js";

/** The day of a moment in this computer's time zone, as YYYY-MM-DD. */
export function localDay(time: string): string {
  const date = new Date(time);
  const twoDigits = (value: number): string => String(value).padStart(2, "0");
  return `${date.getFullYear()}-${twoDigits(date.getMonth() + 1)}-${twoDigits(date.getDate())}`;
}

function requireDay(name: string, day: string): string {
  if (localDay(`${day}T12:00`) === day) return day;
  throw new SegbenchError(
    "usage",
    phrase`${option(name)} is a day with its year first, as in 2025-03-31, and "${day}" is none.`,
  );
}

function matchesPart(sought: string): (lot: Lot) => boolean {
  const [sheet] = sheetsFor(sought);
  const code = twinKey(orderCodeOf(sought));
  return (lot) => lot.part === sheet?.name || twinKey(lot.markedPart.marking).startsWith(code);
}

function matchesWords(words: string): (lot: Lot) => boolean {
  return (lot) => holdsWordsOf(words, [lot.name, ...listFields(LOT_FIELDS).map(([name]) => lot[name] ?? "")]);
}

function fieldMatchers(filter: LotFilter): ((lot: Lot) => boolean)[] {
  return listFields(STATUS_FIELDS).flatMap(([name, field]) => {
    const sought = filter[name];
    if (sought === undefined) return [];
    const key = searchKey(tidyText(`The ${inSentence(field)}`, sought));
    return (lot: Lot) => searchKey(lot[name] ?? "") === key;
  });
}

/** For what a lot was opened with. Throws if the filter is wrong. */
export function lotMatcher(filter: LotFilter): (lot: Lot) => boolean {
  const { part, since, until, containing } = filter;
  const [first, last] = Object.entries({ since, until }).map(([name, day]) =>
    day === undefined ? undefined : requireDay(name, day.trim()),
  );
  if (first && last && first > last) throw new SegbenchError("usage", `No day is from ${first} and until ${last}.`);
  const tests = [
    ...fieldMatchers(filter),
    part !== undefined && matchesPart(tidyText("The part", part)),
    containing !== undefined && matchesWords(tidyText("The text to look for", containing)),
    first !== undefined && ((lot: Lot) => localDay(lot.openedAt) >= first),
    last !== undefined && ((lot: Lot) => localDay(lot.openedAt) <= last),
  ].filter((test) => test !== false);
  return (lot) => tests.every((test) => test(lot));
}

/** For how it stands now. Throws if the filter is wrong. */
export function statusMatcher({ verdict }: LotFilter): (status: LotStatus) => boolean {
  if (verdict === undefined) return () => true;
  if (!SOUGHT_VERDICTS.some((each) => each === verdict))
    throw new SegbenchError(
      "usage",
      phrase`${option("verdict")} is one of ${SOUGHT_VERDICTS.join(", ")}, not "${verdict}".`,
    );
  return (status) => (verdict === "held" ? status.holds.length > 0 : status.verdict === verdict);
}
