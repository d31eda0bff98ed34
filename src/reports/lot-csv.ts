/** A lot's attempts, one a row, for a spreadsheet. */

import { type Options, stringify } from "csv-stringify/sync";
import { UNITS } from "../checks/electrical/figure.js";
import { TIMING_NAMES } from "../chip/datasheet.js";
import { countedSerials, failedSerials } from "../inspection/counting.js";
import { type Attempt, electricalOf, type LotSnapshot, measurementsOf } from "../inspection/lot.js";
import { LOT_FIELDS, listFields } from "../options/lot-fields.js";
import { snakeCase } from "../options/names.js";
import { CURRENT_NAMES, type ElectricalName, THRESHOLD_NAMES } from "../results/records.js";

/** Text that would start a formula gets an apostrophe. Numbers do not. */
const CELLS: Options = {
  escape_formulas: true,
  cast: { boolean: String, number: (value) => ({ value: String(value), escape_formulas: false }) },
};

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
  const row = (attempt: Attempt | undefined): Record<string, unknown> => {
    const { serial = null, result } = attempt ?? {};
    const bench = result ?? attempt?.bench;
    const times = TIMING_NAMES.flatMap((name) => {
      const measurement = attempt && measurementsOf(attempt).find((each) => each.name === name);
      return [
        [`${name}_low_ns`, measurement?.lowNs],
        [`${name}_high_ns`, measurement?.highNs],
      ];
    });
    const columnsOf = (name: ElectricalName): [string, unknown][] => {
      const figure = attempt && electricalOf(attempt).find((each) => each.name === name);
      const unit = UNITS[name].replace("µ", "u").toLowerCase();
      return [
        [`${name}_low_${unit}`, figure?.low],
        [`${name}_high_${unit}`, figure?.high],
      ];
    };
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
      ...(lot.timing ? Object.fromEntries(times) : {}),
      ...(lot.electrical ? Object.fromEntries(CURRENT_NAMES.flatMap(columnsOf)) : {}),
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
      ...(lot.thresholds ? Object.fromEntries(THRESHOLD_NAMES.flatMap(columnsOf)) : {}),
      decision: status.decision?.action,
      ...(lot.screen ? { odd: odd.has(serial) } : {}),
      ...otherFields,
    };
  };
  // The byte-order mark makes Excel read UTF-8.
  yield stringify([Object.keys(row(undefined))], { bom: true });
  for await (const attempt of snapshot.attempts()) yield stringify([Object.values(row(attempt))], CELLS);
}
