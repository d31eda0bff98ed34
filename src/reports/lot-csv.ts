/** A lot's attempts, one a row, for a spreadsheet. An unsettled part that has no attempt gets a row too. */

import type { FigureRow } from "../checks/figures/figure.js";
import { FIGURES } from "../checks/table.js";
import { whyUnfinished } from "../inspection/begun-parts.js";
import { countedSerials, failedSerials } from "../inspection/counting.js";
import {
  type Attempt,
  checksOfLot,
  electricalOf,
  type Lot,
  type LotSnapshot,
  measurementsOf,
} from "../inspection/lot.js";
import { LOT_FIELDS, listFields } from "../options/lot-fields.js";
import { snakeCase } from "../options/names.js";
import { type ChartFigure, figureOfTime } from "../results/figures.js";
import { csvHeader, csvLine, type Row, tagColumns } from "./csv.js";

const positionOf = (figure: string): number => FIGURES.findIndex(({ id }) => id === figure);

/** The figures of the lot's checks. Spreadsheets rely on where the thresholds are, and any figure after them goes last. */
function figuresByPlace(lot: Lot): Record<"early" | "thresholds" | "further", FigureRow[]> {
  const ofLot = checksOfLot(lot).flatMap(({ figures }) => figures);
  const between = (from: number, to?: number): FigureRow[] =>
    FIGURES.slice(from, to).filter((each) => ofLot.includes(each));
  const [first, last] = [positionOf("input-low-voltage"), positionOf("input-high-voltage")];
  return { early: between(0, first), thresholds: between(first, last + 1), further: between(last + 1) };
}

function cellsOf({ id, unit }: FigureRow, measured: readonly ChartFigure[]): [column: string, value: unknown][] {
  const figure = measured.find(({ name }) => name === id);
  const inUnit = unit.replace("µ", "u").toLowerCase();
  return [
    [`${id}_low_${inUnit}`, figure?.low],
    [`${id}_high_${inUnit}`, figure?.high],
  ];
}

export async function* lotCsv({ lot, status, ...snapshot }: LotSnapshot): AsyncGenerator<string> {
  const outlines = await snapshot.outlines();
  const failed = new Set<string | null>(failedSerials(outlines));
  const flagged = new Set<string | null>(status.flagged);
  const odd = new Set<string | null>(status.screening?.odd);
  const part = lot.markedPart;
  const counted = countedSerials(outlines);
  const unsettled = new Set<string | null>(status.unsettled);
  const standingOf = (serial: string | null): string => {
    if (counted.has(serial)) return failed.has(serial) ? "fail" : "pass";
    return unsettled.has(serial) ? "unsettled" : "";
  };
  const fields = Object.fromEntries(listFields(LOT_FIELDS).map(([name]) => [snakeCase(name), lot[name]]));
  // Spreadsheets rely on where these four columns are. Any other field goes at the end.
  const { supplier, purchase_order, date_code, lot_code, ...otherFields } = fields;
  const figures = figuresByPlace(lot);
  const tagNames = await snapshot.tagNames();
  const row = (attempt: Attempt | undefined, serial = attempt?.serial ?? null): Row => {
    const result = attempt?.result;
    const bench = result ?? attempt?.bench;
    const measured = attempt ? [...measurementsOf(attempt).map(figureOfTime), ...electricalOf(attempt)] : [];
    const columnsOf = (figures: readonly FigureRow[]): object =>
      Object.fromEntries(figures.flatMap((figure) => cellsOf(figure, measured)));
    return {
      lot: lot.name,
      part: lot.part,
      serial,
      verdict: attempt?.verdict,
      standing: standingOf(serial),
      simulated: attempt?.simulated,
      cause: attempt?.cause,
      overrule: attempt?.overrule,
      findings: result?.findings.map(({ kind, signals }) => [kind, ...signals].join(" ")).join("; "),
      time: attempt?.at,
      operator: attempt?.operator,
      station: attempt?.station,
      supplier,
      purchase_order,
      date_code,
      port: bench?.port,
      driver: bench?.driver,
      firmware: bench?.firmware,
      version: attempt?.version,
      suite: result?.suite,
      cycles: result?.cycles,
      mismatches: result?.mismatchCount,
      supply_microamps: result?.supplyMicroamps,
      ...columnsOf(figures.early),
      marking: part.marking,
      maker: part.maker,
      sheet: result?.sheet ?? part.limits?.sheet,
      lot_code,
      warnings: result?.warnings.join(" "),
      flagged: flagged.has(serial),
      disposition: status.verdict,
      calibrated: result?.calibration?.matches ? result.calibration.at : "",
      holds: status.holds.map(({ kind }) => kind).join(" "),
      marginal: result?.checks.flatMap(({ name, outcome }) => (outcome === "marginal" ? name : [])).join(" "),
      // These come last, so that no earlier column moves.
      ...columnsOf(figures.thresholds),
      decision: status.decision?.action,
      ...(lot.screen ? { odd: odd.has(serial) } : {}),
      ...otherFields,
      ...columnsOf(figures.further),
      bench: bench?.benchName,
      excused: serial !== null && status.excused.includes(serial),
      ...tagColumns(tagNames, attempt?.tags),
    };
  };
  yield csvHeader(row(undefined));
  for await (const attempt of snapshot.attempts()) yield csvLine(row(attempt));
  const attempted = new Set(outlines.map(({ serial }) => serial));
  for (const begun of snapshot.begunParts.filter(({ serial }) => unsettled.has(serial) && !attempted.has(serial))) {
    const { serial, simulated, at: time, operator, station, bench } = begun;
    yield csvLine({
      ...row(undefined, serial),
      simulated,
      cause: whyUnfinished(begun),
      time,
      operator,
      station,
      bench,
    });
  }
}
