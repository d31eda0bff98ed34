/**
 * A message that names options as data. A terminal calls an option `--lot-code`, a script `lotCode` and a form
 * "Lot code", so the library says which one it means, and each front end has its own word for it.
 */

export interface OptionName {
  /** As the library spells it. */
  readonly option: string;
}

export type Phrase = readonly (string | OptionName)[];

export const option = (name: string): OptionName => ({ option: name });

/** A tag for templates: phrase`${option("size")} is too large.` */
export function phrase(literals: TemplateStringsArray, ...values: readonly (string | number | OptionName)[]): Phrase {
  const pieces = values.map((value) => (typeof value === "object" ? value : String(value)));
  return literals.flatMap((literal, index) => [literal, pieces[index] ?? ""]).filter((piece) => piece !== "");
}

export function optionsIn(pieces: Phrase): string[] {
  return pieces.flatMap((piece) => (typeof piece === "string" ? [] : piece.option));
}

export function worded(pieces: Phrase, wordFor: (option: string) => string): string {
  return pieces.map((piece) => (typeof piece === "string" ? piece : wordFor(piece.option))).join("");
}
