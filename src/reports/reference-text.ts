/** Reference sets, for a terminal. */

import { FEWEST_REFERENCES } from "../checks/reference/compare.js";
import { KEPT_FIGURES, type ReferenceSet } from "../checks/reference/set.js";
import { TIMING_NAMES } from "../chip/datasheet.js";
import { oneLine } from "../input/visible.js";
import { formatInterval } from "../messages/intervals.js";
import { intervalOfTime } from "../results/records.js";
import { paragraphs, table } from "./text.js";
import { count } from "./wording.js";

export function setSummary({ name, part, parts, simulated }: ReferenceSet): string {
  const short = parts.length < FEWEST_REFERENCES ? `; a comparison needs ${FEWEST_REFERENCES}` : "";
  return `"${name}": ${count(parts.length, `${simulated ? "simulated " : ""}${part} part`)}${short}`;
}

export function setText(set: ReferenceSet): string {
  const rows = set.parts.map(({ measuredAt, measurements, electrical = [] }, index) => [
    `part ${index + 1}`,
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
  const headings = ["", "measured", ...TIMING_NAMES, ...KEPT_FIGURES];
  return paragraphs(
    `${setSummary(set)}\nFixture: ${oneLine(set.fixture.name ?? "unnamed")}`,
    table(headings.map((heading, line) => [heading, ...rows.map((row) => row[line] ?? "")])),
  );
}
