/**
 * Advice that names a command, in the words of the page. Warnings and the faults of a bench go on record as plain text, and
 * every release has worded them for a terminal. So they are reworded here, on their way to the page. No rule reads them.
 */

const REWORDINGS: readonly (readonly [RegExp, string])[] = [
  [/ `segbench (lot|reference) list` shows those there are\./g, ""],
  [/--maker chooses one sheet/g, "Fill in Maker to choose one sheet"],
  [/, but you can give your own with --sheet/g, ""],
  [/, and --sheet brings one/g, ""], // in results that the second release stored
  [/`segbench measure`/g, "Measure"],
  [/Run `segbench calibrate`/g, "Press Calibrate under Set up"],
  [/`segbench doctor`/g, "Check under Set up"],
  [/run `segbench flash[^`]*`/g, "press Flash under Set up"],
  [/`segbench flash[^`]*`/g, "Flash under Set up"],
  [/`segbench wiring`/g, "the picture under Set up"],
  [/describe your wiring with --fixture/g, "start the station with a fixture file for your wiring"],
  [/ and run `segbench ports`, or try a simulated bench with --virtual/g, ""],
  [/\n`segbench ports` lists them\./g, ""],
  [/Check the USB cable, and run again/g, "Check the USB cable"],
];

/** The fields that hold sentences. Names and serials are in others, and stay as they are. */
const PROSE = [
  "message",
  "phrase",
  "warnings",
  "remarks",
  "notTested",
  "reason",
  "cause",
  "problem",
  "notice",
  "failedCheck",
];

export function reworded(sentence: string): string {
  return REWORDINGS.reduce((text, [terminal, page]) => text.replace(terminal, page), sentence);
}

function copyOf(data: unknown, isProse: boolean): unknown {
  if (typeof data === "string") return isProse ? reworded(data) : data;
  if (Array.isArray(data)) return data.map((each) => copyOf(each, isProse));
  if (typeof data !== "object" || data === null) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, copyOf(value, PROSE.includes(key))]));
}

export const inPageWords = <Data>(data: Data): Data => copyOf(data, false) as Data;
