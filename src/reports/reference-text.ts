/** Reference sets, for a terminal. */

import { FEWEST_REFERENCES } from "../checks/reference/compare.js";
import { type Admission, flawsOf } from "../checks/reference/members.js";
import { mixtureIn } from "../checks/reference/one-die.js";
import { KEPT_FIGURES, type ReferencePart, type ReferenceSet } from "../checks/reference/set.js";
import { TIMING_NAMES } from "../chip/datasheet.js";
import type { Message } from "../errors/message.js";
import { oneLine } from "../input/visible.js";
import { formatInterval } from "../messages/intervals.js";
import { utcDay } from "../messages/sentence.js";
import { intervalOfTime } from "../results/records.js";
import { paragraphs, table } from "./text.js";
import { count } from "./wording.js";

export function setSummary(set: ReferenceSet): string {
  const { name, part, parts, simulated } = set;
  const short = parts.length < FEWEST_REFERENCES ? `; a comparison needs ${FEWEST_REFERENCES}` : "";
  return `"${name}": ${count(parts.length, `${simulated ? "simulated " : ""}${part} part`)}${mixtureIn(set) ? "; it is mixed" : short}`;
}

function withWarnings(line: string, cautions: readonly Message[]): string {
  return [line, ...cautions.map(({ message }) => `Warning: ${message}`)].join("\n");
}

export function admissionText({ set, added, cautions, refusal }: Admission): string {
  if (refusal) return `REFUSED  ${refusal.message}`;
  return withWarnings(`${added > 0 ? "Added to" : "They are all in the set already."} ${setSummary(set)}.`, cautions);
}

export function removalText(left: ReferenceSet, member: number, removed: ReferencePart | undefined): string {
  const serial = removed?.serial === undefined ? "" : `, with the serial ${oneLine(removed.serial)},`;
  return withWarnings(`Took part ${member}${serial} out. That leaves ${setSummary(left)}.`, flawsOf(left));
}

export function setText(set: ReferenceSet): string {
  const rows = set.parts.map(({ serial = "", lot = "", measuredAt, measurements, electrical = [] }, index) => [
    `part ${index + 1}`,
    oneLine(serial),
    oneLine(lot),
    utcDay(measuredAt),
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
