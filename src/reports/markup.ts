/** HTML and XML in which whatever is interpolated stays text. */

import { BIDI_CONTROLS, escapeCharacter } from "../input/visible.js";

export class Markup {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (Array.isArray(content)) return content.map(render).join("");
  if (content === false || content === null || content === undefined) return "";
  return String(content)
    .replace(/[^\P{Cc}\n\t]|[\ufffe\uffff]/gu, "\ufffd") // XML has no way to write these
    .replace(BIDI_CONTROLS, escapeCharacter) // or they would turn the page's own words round
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function markup(literals: TemplateStringsArray, ...contents: readonly Content[]): Markup {
  return new Markup(literals.reduce((source, literal, index) => source + render(contents[index - 1]) + literal));
}
