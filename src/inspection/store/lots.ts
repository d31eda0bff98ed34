/** Lots in the store, and the rules by which their parts are counted. */
import { SegbenchError } from "../../errors.js";
import { type Attempt, counts, disposition, type Lot, type LotRecord, type LotStatus } from "../lot.js";
import type { Database } from "./database.js";

const OF_LOT = "FROM attempts WHERE lot_id = (SELECT id FROM lots WHERE name = ?1)";

/** A part counts once. It has failed if it has a failure later than its last overrule. */
const parts = (filter = ""): string => `
  SELECT serial, max(iif(verdict = 'fail', id, 0)) > max(iif(overrules, id, 0)) AS failed
  ${OF_LOT} AND verdict IN ('pass', 'fail') ${filter} GROUP BY serial`;

export function listLots(database: Database): Lot[] {
  return database.contents("SELECT content FROM lots ORDER BY id");
}

function findLot(database: Database, name: string): Lot | undefined {
  return database.contents<Lot>("SELECT content FROM lots WHERE name = ?", name)[0];
}

export function requireLot(database: Database, name: string): Lot {
  const lot = findLot(database, name);
  if (lot) return lot;
  throw new SegbenchError("usage", `There is no lot "${name}". \`segbench lot list\` shows those there are.`);
}

export function openLot(database: Database, lot: Lot): void {
  database.transaction("write", () => {
    if (findLot(database, lot.name))
      throw new SegbenchError("usage", `There is already a lot "${lot.name}", and a lot is never changed.`);
    database.run("INSERT INTO lots (name, content) VALUES (?, ?)", lot.name, JSON.stringify(lot));
  });
}

/** One query, so that the counts are of one moment even while other benches add to them. */
export function lotStatus(database: Database, lot: Lot): LotStatus {
  const [tally] = database.rows<
    Record<"tested" | "failed" | "attempts" | "notCounted", number> & { simulated: number | null }
  >(
    `SELECT * FROM (SELECT count(*) AS tested, total(failed) AS failed FROM (${parts()})),
       (SELECT count(*) AS attempts, total(verdict NOT IN ('pass', 'fail')) AS notCounted, max(simulated) AS simulated ${OF_LOT})`,
    lot.name,
  );
  const { tested = 0, failed = 0, attempts = 0, notCounted = 0, simulated = null } = tally ?? {};
  const { lotSize, sampleSize, accept, reject } = lot.plan;
  return {
    lot: lot.name,
    part: lot.part,
    verdict: disposition(lot.plan, tested, failed),
    simulated: simulated === null ? (lot.reference?.simulated ?? null) : simulated === 1,
    ...{ lotSize, sampleSize, accept, reject, tested, failed, attempts, notCounted },
  };
}

/** Undefined for a part that does not count yet. */
function standingOf(database: Database, lot: Lot, serial: string): "pass" | "fail" | undefined {
  const [part] = database.rows<{ failed: number }>(parts("AND serial = ?2"), lot.name, serial);
  return part && (part.failed ? "fail" : "pass");
}

/** Throws unless such an attempt may go into the lot. Asked before a test, and again as it is stored. */
export function requireAdmissible(
  database: Database,
  lot: Lot,
  attempt: Pick<Attempt, "serial" | "simulated" | "overrule">,
): void {
  const { simulated, tested } = lotStatus(database, lot);
  const standing = attempt.serial === null ? undefined : standingOf(database, lot, attempt.serial);
  if (simulated !== null && attempt.simulated !== null && simulated !== attempt.simulated) {
    throw new SegbenchError(
      "usage",
      `Lot "${lot.name}" is ${simulated ? "simulated" : "physical"}. Simulated and physical results never share a lot.`,
    );
  }
  if (attempt.overrule !== null && standing !== "fail") {
    throw new SegbenchError("usage", `Part "${attempt.serial}" has no failure to overrule in lot "${lot.name}".`);
  }
  if (standing === undefined && tested >= lot.plan.lotSize) {
    throw new SegbenchError(
      "usage",
      `All ${tested} parts of lot "${lot.name}" are tested. To test one again, give its serial.`,
    );
  }
}

function freeSerial(database: Database, lot: Lot): string {
  for (let number = lotStatus(database, lot).tested + 1; ; number++) {
    const serial = `#${number}`;
    if (database.rows(`SELECT 1 ${OF_LOT} AND serial = ?2 LIMIT 1`, lot.name, serial).length === 0) return serial;
  }
}

export function insertAttempt(database: Database, lot: Lot, attempt: Attempt): void {
  database.run(
    `INSERT INTO attempts (lot_id, serial, verdict, overrules, simulated, content)
     SELECT id, ?2, ?3, ?4, ?5, ?6 FROM lots WHERE name = ?1`,
    lot.name,
    attempt.serial,
    attempt.verdict,
    Number(attempt.overrule !== null),
    attempt.simulated === null ? null : Number(attempt.simulated),
    JSON.stringify(attempt),
  );
}

export interface Recorded {
  readonly attempt: Attempt;
  /** Of the part, over all its attempts. */
  readonly standing: "pass" | "fail" | undefined;
  readonly status: LotStatus;
}

/** One transaction. Show a verdict only once this has returned. */
export function recordAttempt(database: Database, lot: Lot, unnumbered: Attempt): Recorded {
  return database.transaction("write", () => {
    requireAdmissible(database, lot, unnumbered);
    const attempt = {
      ...unnumbered,
      serial: unnumbered.serial ?? (counts(unnumbered) ? freeSerial(database, lot) : null),
    };
    insertAttempt(database, lot, attempt);
    const standing = attempt.serial === null ? undefined : standingOf(database, lot, attempt.serial);
    return { attempt, standing, status: lotStatus(database, lot) };
  });
}

export function lotRecord(database: Database, lot: Lot): LotRecord {
  return database.transaction("read", () => ({
    lot,
    status: lotStatus(database, lot),
    attempts: database.contents<Attempt>(`SELECT content ${OF_LOT} ORDER BY id`, lot.name),
    failedSerials: database
      .rows<{ serial: string }>(`SELECT serial FROM (${parts()}) WHERE failed`, lot.name)
      .map((row) => row.serial),
  }));
}
