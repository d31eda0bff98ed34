/** A measurement's figures, one a row, as a statistics package wants them. */
import { figureRow } from "../checks/table.js";
import type { Tags } from "../input/tags.js";
import { figuresIn, type ListedFigure } from "../results/figures.js";
import type { MeasureResult } from "../results/records.js";
import { csvHeader, csvLine, type Row, tagColumns } from "./csv.js";

function rowOf(tags: Tags, result?: MeasureResult, repeat?: number, figure?: ListedFigure): Row {
  return {
    time: result?.startedAt,
    part: result?.marking,
    bench: result?.benchName,
    simulated: result?.simulated,
    repeat,
    verdict: result?.verdict,
    figure: figure?.name,
    unit: figure?.unit.replace("µ", "u"),
    estimate: figure?.estimate,
    low: figure?.low,
    high: figure?.high,
    limit: figure?.limit,
    bound: figure && figure.limit !== null ? figureRow(figure.name)?.bound : undefined,
    outcome: result?.checks.find(({ name }) => name === figure?.name)?.outcome,
    ...tagColumns(Object.keys(tags), tags),
  };
}

export const figuresCsvHeader = (tags: Tags): string => csvHeader(rowOf(tags));

/** A chip that failed before it gave any figure has one row all the same, or its failure would be missing from the file. */
export function figuresCsvLines(result: MeasureResult, repeat: number): string {
  const figures = figuresIn(result);
  const rows = (figures.length > 0 ? figures : [undefined]).map((figure) =>
    rowOf(result.tags ?? {}, result, repeat, figure),
  );
  return rows.map(csvLine).join("");
}
