/**
 * What a report's file carries so that it can be checked: the digest of its records at the top, and a hash of its own text as
 * its last line. Mail and version control change line ends, so the hash leaves carriage returns out.
 */
import { createHash } from "node:crypto";
import { digestAsText, digestInText, type RecordsDigest } from "../../inspection/records-digest.js";
import { type Markup, markup } from "../markup.js";

const DIGEST_TAG = /<meta name="segbench-records" content="([^"]*)">/;
const SEAL = /<!-- SHA-256 of all that stands above: ([0-9a-f]{64}) -->\s*$/;
/** Each lies within this many characters of its end of the file. */
const MARGIN = 2000;

export const digestTag = (digest: RecordsDigest): Markup =>
  markup`<meta name="segbench-records" content="${digestAsText(digest)}">`;

export async function* sealed(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  const whole = createHash("sha256");
  for await (const piece of pieces) {
    whole.update(piece);
    yield piece;
  }
  yield `<!-- SHA-256 of all that stands above: ${whole.digest("hex")} -->\n`;
}

export interface ReportMarks {
  /** Undefined where the text is no report, or one from before reports had a digest. */
  readonly digest: RecordsDigest | undefined;
  /** Undefined unless the text still fits it. */
  readonly seal: string | undefined;
}

/** It holds little of the text at a time. */
export async function marksIn(pieces: AsyncIterable<string>): Promise<ReportMarks> {
  const whole = createHash("sha256");
  let [head, tail] = ["", Buffer.alloc(0)];
  for await (const piece of pieces) {
    const text = (head === "" ? piece.replace(/^\ufeff/, "") : piece).replaceAll("\r", "");
    if (head.length < MARGIN) head += text;
    const unhashed = Buffer.concat([tail, Buffer.from(text)]);
    whole.update(unhashed.subarray(0, -MARGIN));
    tail = unhashed.subarray(-MARGIN);
  }
  const { index, 1: claimed } = SEAL.exec(tail.toString("latin1")) ?? { index: 0, 1: undefined };
  const actual = whole.update(tail.subarray(0, index)).digest("hex");
  return { digest: digestInText(DIGEST_TAG.exec(head)?.[1] ?? ""), seal: claimed === actual ? actual : undefined };
}
