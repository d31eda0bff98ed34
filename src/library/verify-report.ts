/** Checks a report against the store. A file matches only if the store gives the same text again, so no forger's seal helps. */
import { createReadStream } from "node:fs";
import { messageOf, SegbenchError } from "../errors/error.js";
import type { Message } from "../errors/message.js";
import { option, phrase } from "../errors/phrase.js";
import { oneLine } from "../input/visible.js";
import type { LotSnapshot } from "../inspection/lot.js";
import { digestInText, digestOfRecords, type RecordsDigest } from "../inspection/records-digest.js";
import { message } from "../messages/message.js";
import type { VerifyOptions } from "../options/verify.js";
import { marksIn } from "../reports/lot-page/seal.js";
import type { ReportCheck } from "./inspection-types.js";
import { reportOf } from "./lot-documents.js";

type Finding = Omit<ReportCheck, "status">;

const found = (outcome: Finding["outcome"], explanation: Message): Finding => ({ outcome, explanation });

/** Undefined where the lot's records are just those of the digest. */
async function changeSince(snapshot: LotSnapshot, claimed: RecordsDigest): Promise<Finding | undefined> {
  const own = await digestOfRecords(snapshot, claimed);
  const attempts = snapshot.status.attempts - claimed.attempts;
  const decisions = snapshot.decisions.length - claimed.decisions;
  if (attempts < 0 || decisions < 0 || own.records !== claimed.records)
    return found("other-records", message("report-of-other-records"));
  const hasMovedOn = attempts > 0 || decisions > 0 || own.standing !== claimed.standing;
  return hasMovedOn ? found("outdated", message("report-outdated", { attempts, decisions })) : undefined;
}

async function checkFile(snapshot: LotSnapshot, path: string): Promise<Finding> {
  const name = oneLine(path);
  const { digest, seal } = await marksIn(createReadStream(path, "utf8")).catch((error: unknown) => {
    throw new SegbenchError("bad-file", `Cannot read ${name}: ${messageOf(error)}`);
  });
  if (!digest)
    throw new SegbenchError(
      "bad-file",
      phrase`${name} is not the HTML file of a lot's report with a digest, which reports have from version 0.4.0 on. For a PDF, or a page in another encoding, give ${option("digest")}.`,
    );
  if (!seal) return found("altered", message("report-altered"));
  const change = await changeSince(snapshot, digest);
  if (change) return change;
  const isSameText = seal === (await marksIn(reportOf(snapshot))).seal;
  return isSameText
    ? found("matches", message("report-matches"))
    : found("outdated", message("report-reads-otherwise"));
}

async function checkDigest(snapshot: LotSnapshot, text: string): Promise<Finding> {
  const digest = digestInText(text);
  if (!digest)
    throw new SegbenchError(
      "usage",
      `"${oneLine(text)}" is no report's digest, which is like 30-1-9f3a2c- and 24 more characters.`,
    );
  return (await changeSince(snapshot, digest)) ?? found("matches", message("digest-matches"));
}

export async function verifyReport(snapshot: LotSnapshot, { report, digest }: VerifyOptions): Promise<ReportCheck> {
  const { status } = snapshot;
  if (report !== undefined && digest === undefined) return { ...(await checkFile(snapshot, report)), status };
  if (digest !== undefined && report === undefined) return { ...(await checkDigest(snapshot, digest)), status };
  throw new SegbenchError("usage", phrase`Give either ${option("report")} or ${option("digest")}.`);
}
