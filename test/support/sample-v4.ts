/** What the samples of store version 4 have, in a file and on a server alike. */
import { expect } from "vitest";
import { checkStore } from "../../src/index.js";
import { opened, storedSample } from "./store-contract.js";

/** As the report of lot TUBE gave it, in release 0.4.0. */
const PRINTED_DIGEST = "3-1-3ed393-3874cb83d2e1a2a1c4d363bc";

async function expectSortedTube(store) {
  const tube = await store.lot("TUBE");
  const { status, attempts } = await tube.record();
  expect(status).toMatchObject({
    verdict: "rejected",
    finding: "held",
    supplier: "深圳电子",
    decision: { action: "sort", reason: "T2 is another die", operator: "QA" },
  });
  expect(status.warnings).toContainEqual(expect.stringContaining("2499"));
  expect(attempts[0]).toMatchObject({ version: "0.4.0", tags: { celsius: "25" }, result: { benchName: "desk-1" } });
  expect((await tube.parts()).map(({ bin }) => bin)).toEqual(["keep", "odd", "keep"]);
  // A later release may word the report otherwise, but must know its records.
  expect((await tube.verify({ digest: PRINTED_DIGEST })).outcome).toMatch(/^(matches|outdated)$/);
}

async function expectBenches(store) {
  const proven = await store.benchHistory("desk-1");
  expect(proven.checks.map(({ kind }) => kind)).toEqual(["calibration", "golden"]);
  expect(proven).toMatchObject({ doubt: null, golden: [{ serial: "G-1" }] });
  expect(await store.benchHistory("desk-2")).toMatchObject({ lotsInDoubt: ["WORN"] });
  expect(await (await store.lot("WORN")).status()).toMatchObject({ failed: 2, excused: ["W1", "W2"] });
}

export async function expectVersion4OpensWhole(db) {
  const store = await opened(db);
  await expectSortedTube(store);
  await expectBenches(store);
  expect(await store.references.all()).toEqual([JSON.parse(storedSample("reference-set-v3.json"))]);
  const open = await store.lot("OPEN");
  expect(await open.status()).toMatchObject({ tested: 1, unfinished: ["B"], holds: [{ kind: "unsettled" }] });
  expect((await open.recordFailed("shorted", { serial: "B" })).status).toMatchObject({ verdict: "rejected" });
  expect(await checkStore({ db })).toMatchObject({ attempts: 8, findings: [] });
}
