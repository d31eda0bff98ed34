/** Records keep their sentences in a terminal's words. This puts them into those of another front end. */
import { type Message, sentencesOf } from "../errors/message.js";
import type { Attempt } from "../inspection/lot.js";
import { storedText } from "../inspection/store/adapter/sentences.js";
import { inWords, rewording } from "../messages/message.js";
import type { Words } from "../messages/words.js";
import type { TestResult } from "../results/records.js";

/** For whatever has cautions, and their sentences as its warnings. */
export function withCautionsIn<Whole extends { readonly cautions: readonly Message[] }>(
  words: Words,
  whole: Whole,
): Whole {
  const cautions = whole.cautions.map((caution) => inWords(caution, words));
  return { ...whole, cautions, warnings: sentencesOf(cautions) };
}

/** Every sentence of a result, as a message. A stored one may list sentences that none of its checks and cautions has. */
function messagesOf({ checks, findings, cautions, warnings, notTested }: TestResult): Message[] {
  const reasons = checks.flatMap(({ reason, code, params }) =>
    code && params ? { code, params, message: reason } : [],
  );
  return [...[...warnings, ...notTested].map(storedText), ...reasons, ...findings, ...cautions];
}

/** Gives the function that rewords any sentence of that result or that error. */
export function rewordingOf(
  { result, error }: Pick<Attempt, "result" | "error">,
  words: Words,
): (sentence: string) => string {
  return rewording([...(result ? messagesOf(result) : []), ...(error ? [error] : [])], words);
}
