/** Makes messages of the sentences that release 0.3.0 and those before it stored without codes. */
import type { Message } from "../../../errors/message.js";
import type { WordName } from "../../../messages/cautions.js";
import { message } from "../../../messages/message.js";
import type { Check } from "../../../results/verdict.js";

export type MaybeWithoutCode<Said extends Message> = Omit<Said, keyof Message> &
  Partial<Message> &
  Pick<Message, "message">;

/** What the released sentences said where front ends differ. */
const STORED_WORDS = new Map<string, WordName | "flash">([
  ["`segbench measure`", "measure"],
  ["`segbench doctor`", "doctor"],
  ["`segbench flash`", "flash"],
  ["Run `segbench calibrate`", "runCalibrate"],
  ["`segbench wiring`", "wiring"],
  ["describe your wiring with --fixture", "describeWiring"],
  ["--maker chooses one sheet", "chooseMaker"],
  [", but you can give your own with --sheet", "offerOwnSheet"],
  [", and --sheet brings one", "offerOwnSheet"],
]);
const ANY_STORED_WORD = new RegExp(`(${[...STORED_WORDS.keys()].join("|")})`);

/** A sentence that went on record without a code. Its `message` stays as it was stored. */
export function storedText(sentence: string): Message {
  const pieces = sentence.split(ANY_STORED_WORD).map((piece) => {
    const word = STORED_WORDS.get(piece);
    return word ? { word } : piece;
  });
  return { ...message("stored-text", { pieces }), message: sentence };
}

export function withCode<Said extends Message>(said: MaybeWithoutCode<Said>): Said {
  return (said.code === undefined ? { ...said, ...storedText(said.message) } : said) as Said;
}

/** A check's reason needs a code only where front ends word it differently. */
export function withCodeIfNeeded(check: Check): Check {
  if (check.code !== undefined || !ANY_STORED_WORD.test(check.reason)) return check;
  const { code, params } = storedText(check.reason);
  return { ...check, code, params };
}
