/** A lot's attempts, one a row, for a spreadsheet. An unsettled part that has no attempt gets a row too. */

import type { FigureRow } from "../checks/figures/figure.js";
import { FIGURES } from "../checks/table.js";
import {
  type Attempt,
  checksOfLot,
  electricalOf,
  type Lot,
  type LotSnapshot,
  type LotStatus,
  measurementsOf,
} from "../inspection/lot.js";
import { accountOf } from "../inspection/parts/account.js";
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

/** The functional test reads it only to within 20 µA, so the measured figure takes its place where there is one. */
function supplyCurrentOf(attempt: Attempt | undefined): { microamps?: number | null; isCoarse?: boolean } {
  const measured = attempt && electricalOf(attempt).find(({ name }) => name === "supply-current");
  if (measured) return { microamps: measured.estimate ?? measured.high, isCoarse: false };
  const microamps = attempt?.result?.supplyMicroamps;
  return typeof microamps === "number" ? { microamps, isCoarse: true } : {};
}

/** Those that stand, and those that the latest decision was about. */
function kindsOfHolds({ holds, decision }: LotStatus): string[] {
  return [...new Set([...holds, ...(decision?.holds ?? [])].map(({ kind }) => kind))];
}

export async function* lotCsv(snapshot: LotSnapshot): AsyncGenerator<string> {
  const { lot, status, parts } = await accountOf(snapshot);
  const { decision } = status;
  const flagged = new Set<string | null>(status.flagged);
  const { markedPart } = lot;
  const fields = Object.fromEntries(listFields(LOT_FIELDS).map(([name]) => [snakeCase(name), lot[name]]));
  // Spreadsheets rely on where these four columns are. Any other field goes at the end.
  const { supplier, purchase_order, date_code, lot_code, ...otherFields } = fields;
  const figures = figuresByPlace(lot);
  const tagNames = await snapshot.tagNames();
  const row = (attempt: Attempt | undefined, serial = attempt?.serial ?? null): Row => {
    const result = attempt?.result;
    const part = serial === null ? undefined : parts.get(serial);
    const isInSample = part !== undefined && part.standing !== "in hand" && part.standing !== "not counted";
    const supply = supplyCurrentOf(attempt);
    const bench = result ?? attempt?.bench;
    const measured = attempt ? [...measurementsOf(attempt).map(figureOfTime), ...electricalOf(attempt)] : [];
    const columnsOf = (figures: readonly FigureRow[]): object =>
      Object.fromEntries(figures.flatMap((figure) => cellsOf(figure, measured)));
    return {
      lot: lot.name,
      part: lot.part,
      serial,
      verdict: attempt?.verdict,
      standing: isInSample ? part.standing : "",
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
      supply_microamps: supply.microamps,
      ...columnsOf(figures.early),
      marking: markedPart.marking,
      maker: markedPart.maker,
      sheet: result?.sheet ?? markedPart.limits?.sheet,
      lot_code,
      warnings: result?.warnings.join(" "),
      flagged: flagged.has(serial),
      disposition: status.verdict,
      calibrated: result?.calibration?.matches ? result.calibration.at : "",
      holds: kindsOfHolds(status).join(" "),
      marginal: result?.checks.flatMap(({ name, outcome }) => (outcome === "marginal" ? name : [])).join(" "),
      // These come last, so that no earlier column moves.
      ...columnsOf(figures.thresholds),
      decision: decision?.action,
      ...(lot.screen ? { odd: part?.isOdd ?? false } : {}),
      ...otherFields,
      ...columnsOf(figures.further),
      bench: bench?.benchName,
      excused: serial !== null && status.excused.includes(serial),
      bin: part?.bin,
      bin_cause: part?.cause,
      supply_is_coarse: supply.isCoarse,
      finding: status.finding,
      decision_reason: decision?.reason,
      decided_by: decision?.operator,
      decided_at: decision?.at,
      ...tagColumns(tagNames, attempt?.tags),
    };
  };
  yield csvHeader(row(undefined));
  const withoutRow = new Map(snapshot.begunParts.map((begun) => [begun.serial, begun]));
  for await (const attempt of snapshot.attempts()) {
    if (attempt.serial !== null) withoutRow.delete(attempt.serial);
    yield csvLine(row(attempt));
  }
  for (const { serial, simulated, at: time, operator, station, bench } of withoutRow.values()) {
    const cause = parts.get(serial)?.cause;
    if (status.unfinished.includes(serial))
      yield csvLine({ ...row(undefined, serial), simulated, cause, time, operator, station, bench });
  }
}
