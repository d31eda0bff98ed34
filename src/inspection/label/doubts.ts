/** The signs that a label's text is not all as it was printed. None is proof, so each gives a warning and no refusal. */
import type { Message } from "../../errors/message.js";
import { quoted } from "../../input/visible.js";
import { message } from "../../messages/message.js";
import type { Entry, LabelFormat, SplitLabel } from "./format.js";

const shown = ({ key, value }: Entry, { afterKey }: LabelFormat): string => quoted(key + afterKey + value);

/** Whether the entry has a field in it that the label otherwise lacks. */
function hasSwallowedField({ key, value }: Entry, entries: readonly Entry[], format: LabelFormat): boolean {
  const shapes = key in format.shapes ? { ...format.shapes, ...format.otherShapes } : format.shapes;
  const isMissing = (sought: string): boolean => entries.every((entry) => entry.key !== sought);
  const text = `${key}=${value.toUpperCase()}`;
  return Object.entries(shapes).some(([sought, shape]) => isMissing(sought) && shape.test(text));
}

export function doubtsAbout({ entries, strays, isWhole }: SplitLabel, format: LabelFormat): Message[] {
  const [stray] = strays;
  const joined = entries.find((entry) => hasSwallowedField(entry, entries, format));
  const last = entries.at(-1);
  return [
    ...(joined ? [message("label-fields-run-together", { field: shown(joined, format) })] : []),
    ...(stray ? [message("label-has-stray-text", { text: quoted(stray.trim()) })] : []),
    ...(last && !isWhole ? [message("label-may-be-cut-short", { last: shown(last, format) })] : []),
  ];
}
