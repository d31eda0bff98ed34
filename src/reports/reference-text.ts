/** Reference sets, for a terminal. */

import { FEWEST_REFERENCES } from "../checks/reference/compare.js";
import type { Admission } from "../checks/reference/members.js";
import { mixtureIn } from "../checks/reference/one-die.js";
import { KEPT_FIGURES, type ReferenceSet } from "../checks/reference/set.js";
import { TIMING_NAMES } from "../chip/datasheet.js";
import { oneLine } from "../input/visible.js";
import { formatInterval } from "../messages/intervals.js";
import { intervalOfTime } from "../results/records.js";
import { paragraphs, table } from "./text.js";
import { count } from "./wording.js";

export function setSummary(set: ReferenceSet): string {
  const { name, part, parts, simulated } = set;
  const short = parts.length < FEWEST_REFERENCES ? `; a comparison needs ${FEWEST_REFERENCES}` : "";
  return `"${name}": ${count(parts.length, `${simulated ? "simulated " : ""}${part} part`)}${mixtureIn(set) ? "; it is mixed" : short}`;
}

export function admissionText({ set, cautions, refusal }: Admission): string {
  if (refusal) return refusal.message;
  return [`Added to ${setSummary(set)}.`, ...cautions.map(({ message }) => `Warning: ${message}`)].join("\n");
}

export function setText(set: ReferenceSet): string {
  const rows = set.parts.map(({ serial = "", lot = "", measuredAt, measurements, electrical = [] }, index) => [
    `part ${index + 1}`,
    oneLine(serial),
    oneLine(lot),
    measuredAt.slice(0, 10),
    ...TIMING_NAMES.map((name) =>
      measurements
        .filter((each) => each.name === name)
        .map((time) => formatInterval(intervalOfTime(time), "ns"))
        .join(),
    ),
    ...KEPT_FIGURES.map((name) => {
      const figure = electrical.find((each) => each.name === name);
      return figure ? formatInterval(figure, figure.unit) : "not measured";
    }),
  ]);
  const headings = ["", "serial", "from lot", "measured", ...TIMING_NAMES, ...KEPT_FIGURES];
  const lines = headings.map((heading, line) => [heading, ...rows.map((row) => row[line] ?? "")]);
  return paragraphs(
    `${setSummary(set)}\nFixture: ${oneLine(set.fixture.name ?? "unnamed")}`,
    table(lines.filter(([, ...cells]) => cells.some(Boolean))),
    mixtureIn(set)?.message,
  );
}
