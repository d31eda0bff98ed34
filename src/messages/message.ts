/** Makes a message from its code and its parameters, and words one for a front end. */

import type { Message } from "../errors/message.js";
import { BENCH } from "./bench.js";
import { BENCH_RECORD } from "./bench-record.js";
import { CAUTIONS } from "./cautions.js";
import { COMPARISON } from "./comparison.js";
import { CONNECTION } from "./connection.js";
import { DEFECTS } from "./defects.js";
import { DOCTOR } from "./doctor.js";
import { ABOUT_FIGURES } from "./figures.js";
import { LABEL_DOUBTS } from "./labels.js";
import { LOTS } from "./lots.js";
import type { Sentences, Speaker } from "./sentence.js";
import { TERMINAL_WORDS, type Words } from "./words.js";

/** Records keep a code with its parameters, so a released code may only gain optional ones. */
const SENTENCES = {
  ...CONNECTION,
  ...BENCH,
  ...DOCTOR,
  ...BENCH_RECORD,
  ...DEFECTS,
  ...ABOUT_FIGURES,
  ...CAUTIONS,
  ...LOTS,
  ...LABEL_DOUBTS,
  ...COMPARISON,
};

export type Code = keyof typeof SENTENCES;

/** As the arguments that follow the code: its parameters, or nothing if it has none. */
type ParamsOf<Of extends Code> = (typeof SENTENCES)[Of] extends (params: infer Params, words: Speaker) => string
  ? Record<string, never> extends Params
    ? [params?: Params]
    : [params: Params]
  : [];

/** A message whose code is not known here, as one from a later release, keeps the sentence that it came with. */
export function say({ code, params, message: kept }: Message, words: Words): string {
  const sentence = (SENTENCES as Sentences)[code] ?? kept;
  if (typeof sentence === "string") return sentence;
  return sentence(params as never, { ...words, say: (inner) => say(inner, words) });
}

export function message<Of extends Code>(code: Of, ...[given]: ParamsOf<Of>): Message {
  const params = given ?? {};
  return { code, params, message: say({ code, params, message: "" }, TERMINAL_WORDS) };
}

/** A message, or a record that has one, with its sentence in these words. */
export function inWords<Said extends Message>(said: Said, words: Words): Said {
  return { ...said, message: say(said, words) };
}

/**
 * Records repeat some of their messages as bare sentences, as in `warnings`. This gives the function that puts each of
 * those into other words.
 */
export function rewording(messages: readonly Message[], words: Words): (sentence: string) => string {
  const reworded = new Map(messages.map((said) => [said.message, say(said, words)]));
  return (sentence) => reworded.get(sentence) ?? sentence;
}
