/** The demo's lots were measured beforehand. They must be what this release makes of the same chips. */
import { expect, it } from "vitest";
import { checkStore } from "../../src/index.js";
import { DEMO_FILE } from "../../src/station/demo/lots.js";
import { exec, ROOT, scratch } from "../support/cli.js";
import { opened } from "../support/store-contract.js";

/** Not the figures themselves, which move a little with the bench's noise. */
async function conclusionsOf(lot) {
  const { status, attempts } = await lot.record();
  return {
    name: status.lot,
    verdict: status.verdict,
    holds: status.holds.map(({ kind, serials }) => ({ kind, serials })),
    unlikeEarlier: status.unlikeEarlier,
    bins: (await lot.parts()).map(({ bin }) => bin),
    attempts: attempts.map(({ version, verdict, result }) => [version, verdict, result.checks.map(({ name }) => name)]),
  };
}

async function conclusionsIn(db) {
  const store = await opened(db, { readOnly: true });
  return Promise.all((await store.lots()).map(async ({ lot }) => conclusionsOf(await store.lot(lot))));
}

it("the demo's store is what `npm run demo:lots` makes today", async () => {
  const fresh = scratch()("demo.db");
  const made = await exec(process.execPath, ["--import", "tsx", "scripts/demo-lots.ts", fresh], { cwd: ROOT });
  expect(made).toMatchObject({ code: 0, stderr: "" });
  expect(await conclusionsIn(DEMO_FILE)).toEqual(await conclusionsIn(fresh));
  expect(await checkStore({ db: DEMO_FILE })).toMatchObject({ isSound: true, lots: 8 });
});
