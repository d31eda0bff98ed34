/** A scanner that poses as a keyboard sends a label's separators as Ctrl keys, which a text field would drop. */
const SEPARATORS: Readonly<Record<string, string>> = { "]": "␝", "^": "␞", "6": "␞", d: "␄" };

/** Returns the field's text once a scan or an entry has ended, and empties the field. */
export function takeEntry(event: KeyboardEvent, field: HTMLInputElement): string | undefined {
  const isInLabel = field.value.includes("[)>");
  const separator = event.ctrlKey && !event.altKey && isInLabel ? SEPARATORS[event.key.toLowerCase()] : undefined;
  if (separator) field.value += separator;
  const ends = event.key === "Enter" || (event.key === "Tab" && !event.shiftKey) || separator === "␄";
  if (separator || event.key === "Enter" || (ends && field.value !== "")) event.preventDefault();
  if (!ends || field.value.trim() === "") return undefined;
  const { value } = field;
  field.value = "";
  return value;
}

/** One word with a digit in it. */
export const looksScanned = (text: string): boolean => /^\S*\p{N}\S*$/u.test(text.trim());
