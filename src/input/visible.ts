/** Makes characters harmless that would steer a terminal, or reorder the text around them. */

/** The embeddings, overrides and isolates of Unicode's bidirectional algorithm. */
export const BIDI_CONTROLS = /[\u202a-\u202e\u2066-\u2069]/g;
const CONTROLS_BUT_LAYOUT = /[^\P{Cc}\n\t]|[\u2028\u2029]/gu;

export function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Shows each such character as an escape like `\u001b`, which in JSON still means the character. */
export function visible(text: string): string {
  return text.replace(CONTROLS_BUT_LAYOUT, escapeCharacter).replace(BIDI_CONTROLS, escapeCharacter);
}

/** A user's text within a line of ours. It cannot begin a line of its own, and is cut short if it is long. */
export function quoted(text: string): string {
  return `"${oneLine(text.length > 80 ? `${text.slice(0, 80)}…` : text)}"`;
}

export function oneLine(text: string): string {
  return visible(text).replace(/[\n\t]/g, escapeCharacter);
}
