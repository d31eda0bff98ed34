/**
 * Ties a report to the records that it was made from. Reports that are in the field carry this, so how it is worked out never
 * changes. Records are only ever appended, so the counts in it tell which were there, however many have come since.
 */
import { createHash, hash } from "node:crypto";
import type { LotSnapshot } from "./lot.js";

/** Short enough to type in from paper. The 96 bits of the records are beyond any search for others that fit. */
const STANDING_DIGITS = 6;
const RECORDS_DIGITS = 24;
const FORM = /^(\d{1,10})-(\d{1,10})-([0-9a-f]{6})-([0-9a-f]{24})$/;

export interface RecordsDigest {
  readonly attempts: number;
  readonly decisions: number;
  /** Of what can change without an attempt or a decision. */
  readonly standing: string;
  /** Of the lot, that many attempts and that many decisions, as they are stored. */
  readonly records: string;
}

/** With `upTo`, of as many attempts and decisions as an earlier one had. */
export async function digestOfRecords(
  snapshot: LotSnapshot,
  upTo?: Pick<RecordsDigest, "attempts" | "decisions">,
): Promise<RecordsDigest> {
  const { verdict, unsettled, withdrawal, benchesInDoubt, excused } = snapshot.status;
  const { attempts, decisions } = upTo ?? { attempts: snapshot.status.attempts, decisions: snapshot.decisions.length };
  const records = createHash("sha256");
  for await (const text of snapshot.storedTexts({ attempts, decisions })) records.update(text).update("\n");
  const standing = hash("sha256", JSON.stringify([verdict, unsettled, withdrawal, benchesInDoubt, excused]));
  return {
    attempts,
    decisions,
    standing: standing.slice(0, STANDING_DIGITS),
    records: records.digest("hex").slice(0, RECORDS_DIGITS),
  };
}

export const digestAsText = ({ attempts, decisions, standing, records }: RecordsDigest): string =>
  [attempts, decisions, standing, records].join("-");

/** Undefined if it is none. A PDF may give it with other dashes, or across two lines. */
export function digestInText(text: string): RecordsDigest | undefined {
  const tidy = text
    .replace(/\s/g, "")
    .replace(/\p{Pd}/gu, "-")
    .toLowerCase();
  const [, attempts, decisions, standing, records] = FORM.exec(tidy) ?? [];
  return standing && records
    ? { attempts: Number(attempts), decisions: Number(decisions), standing, records }
    : undefined;
}
