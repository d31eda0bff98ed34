/** Something that segbench tells its user, as data. src/messages has the sentence for each code. */
export interface Message {
  /** Scripts may rely on a code and its parameters. The sentence may change. */
  readonly code: string;
  readonly params: object;
  /** The sentence, in the words of the command line. */
  readonly message: string;
}

/** The message alone, out of an error or a record that has one. */
export function messageIn({ code, params, message }: Message): Message {
  return { code, params, message };
}

/** The first of each that says the same thing. */
export function distinctMessages<Each extends Message>(messages: readonly Each[]): Each[] {
  const keys = messages.map(({ code, params }) => JSON.stringify([code, params]));
  return messages.filter((_, index) => keys.indexOf(keys[index] as string) === index);
}

export function sentencesOf(messages: readonly Message[]): string[] {
  return messages.map(({ message }) => message);
}
