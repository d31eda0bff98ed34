/** A comparison of lots, for a terminal. The spreads and the odd parts' figures are on its page. */
import { sentencesOf } from "../errors/message.js";
import type { LotComparison, Sample } from "../inspection/comparison/record.js";
import { TRAITS } from "../likeness/traits.js";
import { dispositionOf, figuresAmong, remarksOn } from "./comparison-wording.js";
import { paragraphs, SIMULATED, table } from "./text.js";

function mediansTable({ lots, reference }: LotComparison): string {
  const figures = figuresAmong(reference ? [...lots, reference] : lots);
  const rowOf = (sample: Sample, supplier: string, disposition: string): (string | number)[] => [
    sample.name,
    supplier,
    sample.measured,
    ...figures.map((trait) => sample.main?.figures[trait]?.median ?? "-"),
    [disposition, ...remarksOn(sample)].join(", "),
  ];
  const headings = ["lot", "supplier", "measured", ...figures.map((trait) => `${trait} ${TRAITS[trait].unit}`)];
  const rows = lots.map((lot) => rowOf(lot, lot.supplier ?? "", dispositionOf(lot)));
  return table([headings, ...rows, ...(reference ? [rowOf(reference, "", "reference set")] : [])], "");
}

export function comparisonText(comparison: LotComparison): string {
  const { simulated, findings, cautions } = comparison;
  return paragraphs(
    simulated && SIMULATED,
    sentencesOf(findings).join("\n"),
    mediansTable(comparison),
    ["The figures are medians, without any odd parts.", ...sentencesOf(cautions)].join("\n"),
  );
}
