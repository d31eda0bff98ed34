/** Stands in for `string-width` in the bundle. Loading that takes a sixth of a command's start, and ASCII does not need it. */
export default function stringWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  const library: typeof import("string-width") = require("string-width");
  return library.default(text);
}
