/** A lot's status, its list of parts, the station, the report and both exports, held to each other and to what was done. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { scratch } from "../../support/cli.js";
import { command, commandJson } from "../../support/in-process.js";
import { stationWith } from "../../support/running-station.js";
import { newTube, rowsOf, tableIn } from "../../support/tubes.js";

const SERIALS = ["A", "B", "C", "D", "E"];
const serial = fc.constantFrom(...SERIALS);
const chip = fc.constantFrom(
  "good",
  "good",
  "good",
  "good",
  "sound",
  "other",
  "hc",
  "stuck",
  "weak",
  "weakOther",
  "doubtful",
);
const step = fc.oneof(
  { weight: 6, arbitrary: fc.record({ serial, chip }) },
  { weight: 3, arbitrary: fc.record({ serial, chip: fc.constant("sound"), overrule: fc.constant("a bent lead") }) },
  { weight: 1, arbitrary: fc.record({ serial, byHand: fc.constant("cracked") }) },
  { weight: 3, arbitrary: fc.record({ action: fc.constantFrom("use", "sort", "sort", "return", "scrap") }) },
);
const shift = fc.record({
  accept: fc.constantFrom(0, 2),
  tube: fc.array(chip, { minLength: 4, maxLength: 5, size: "max" }),
  later: fc.array(step, { maxLength: 6, size: "max" }),
});

/** An operator who obeys every tray that is named, and every move. Gives the trays as they then are. */
async function work({ lot, feed }, steps) {
  const trays = {};
  const take = ({ serial: name, chip: kind, overrule, byHand, action }) => {
    if (action) return lot.decide(action, `to ${action}`, { operator: "QA" });
    return byHand ? lot.recordFailed(byHand, { serial: name }) : feed(`${name}:${kind}`, { overrule });
  };
  const ignoreRefusal = (error) => {
    expect(error.message).toMatch(/no failure to overrule|can be sorted only|to be kept/);
  };
  for (const each of steps) {
    const { attempt, bin, moves = [] } = (await take(each).catch(ignoreRefusal)) ?? {};
    for (const { serial: moved, from, to } of moves) {
      expect(trays[moved]).toBe(from);
      trays[moved] = to;
    }
    if (attempt) trays[attempt.serial] = bin;
  }
  return trays;
}

function expectCsvToAgree(rows, status, parts) {
  const { verdict, finding, decision } = status;
  const ofLot = { disposition: verdict, finding, decision: decision?.action ?? "", decided_at: decision?.at ?? "" };
  expect(rows).toMatchObject(Array(status.attempts).fill(ofLot));
  for (const { serial: name, bin, cause, standing, isOdd } of parts)
    for (const row of rows.filter((each) => each.serial === name))
      expect(row).toMatchObject({ bin, bin_cause: cause ?? "", standing, odd: String(isOdd) });
}

function expectReportToAgree(page, { status, decisions = [] }, parts) {
  const serialsIn = (bin) => parts.filter((part) => part.bin === bin).map((part) => part.serial);
  expect(page).toContain(`<strong>${status.verdict.toUpperCase()}${status.holds.length > 0 ? ": HELD" : ""}`);
  const tally = status.tested > 0 ? `${status.failed} of ${status.tested} tested parts? failed` : "No part has passed";
  expect(page).toMatch(new RegExp(`<p>${tally}`));
  for (const bin of ["failed", "odd", "unsettled"])
    expect(tableIn(page, `${bin}-parts`).map(([name]) => name)).toEqual(serialsIn(bin));
  const found = tableIn(page, "defects").flatMap((row) => row[3].split(", "));
  expect([...found, ...serialsIn("keep")].sort()).toEqual(parts.map((part) => part.serial).sort());
  expect(tableIn(page, "decisions").map((row) => row[3])).toEqual(decisions.map(({ reason }) => reason));
}

it("gives one account of each of 40 seeded lots with holds, overrules and decisions", async () => {
  const db = scratch()("s.db");
  const { ask } = await stationWith([], db);
  const seen = new Set();
  let lots = 0;
  const property = fc.asyncProperty(shift, async ({ accept, tube: chips, later }) => {
    const name = `L${++lots}`;
    const tube = await newTube({ name, size: SERIALS.length, accept }, db);
    const trays = await work(tube, [...chips.map((kind, place) => ({ serial: SERIALS[place], chip: kind })), ...later]);
    const lot = (verb, ...flags) => ["lot", verb, name, ...flags, "--db", db];
    const { code: _, schema: __, ...status } = await commandJson(lot("status"));
    const listed = (await commandJson(lot("parts"))).parts;
    const record = await commandJson(lot("export"));
    const { parts } = (await ask(`lots/parts?lot=${name}`)).body;

    expect(Object.fromEntries(listed.map((part) => [part.serial, part.bin]))).toEqual(trays);
    expect(record).toMatchObject({ status, parts: listed });
    expect((await ask(`lots/status?lot=${name}`)).body).toMatchObject(status);
    expect(parts).toMatchObject(listed);
    for (const part of parts)
      expect((await ask(`lots/part?lot=${name}&serial=${part.serial}`)).body).toMatchObject(part);
    expect((await ask(`lots/activity?lot=${name}`)).body.parts).toEqual(expect.arrayContaining(parts));
    const standing = (...kinds) => parts.filter((part) => kinds.includes(part.standing)).map((part) => part.serial);
    expect([standing("pass", "fail").length, standing("fail").length]).toEqual([status.tested, status.failed]);
    expect(standing("unsettled").sort()).toEqual(status.unsettled.toSorted());
    const held = status.holds.flatMap((hold) => hold.serials);
    expect(listed.filter((part) => part.bin === "keep" && held.includes(part.serial))).toEqual([]);
    expectCsvToAgree(rowsOf((await command(lot("export", "--format", "csv"))).stdout), status, parts);
    expectReportToAgree(await tube.lot.report(), record, parts);

    const overrules = record.attempts.flatMap(({ overrule }) => (overrule ? "overrule" : []));
    const actions = (record.decisions ?? []).map(({ action }) => action);
    for (const kind of [...overrules, ...actions, ...status.holds.map((hold) => hold.kind), status.verdict])
      seen.add(kind);
    await tube.store.close();
  });
  await fc.assert(property, { seed: 4543, numRuns: 40 });
  const wanted = ["overrule", "mixed", "unsettled", "accepted", "rejected", "use", "sort", "return", "scrap"];
  expect([...seen]).toEqual(expect.arrayContaining(wanted));
});
