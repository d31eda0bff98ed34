/** What the station reads of a store: pages of lots, and a lot's last parts and findings. */
import { expect, it } from "vitest";
import { FindingsTally } from "../../../src/inspection/ranked-findings.js";
import { knownSerial } from "../../../src/station/part-views.js";
import { scratch } from "../../support/cli.js";
import { opened, SMALL_LOT } from "../../support/store-contract.js";

it("gives each lot once, newest first, however the pages fall", async () => {
  const store = await opened(scratch()("s.db"));
  for (let number = 1; number <= 520; number++) await store.openLot(`R-${number}`, SMALL_LOT);
  for (const number of [3, 19, 20, 21, 520]) await (await store.lot(`R-${number}`)).void("a mistake");
  await (await store.lot("R-7")).decide("use", "urgent");
  const pages = [];
  for (let page = { older: undefined }; pages.length === 0 || page.older; pages.push(page.lots.map(({ lot }) => lot)))
    page = await store.lotPage({ verdict: "void" }, 2, page.older);
  expect(pages).toEqual([["R-520", "R-21"], ["R-20", "R-19"], ["R-3"]]);
  expect((await store.lotPage({}, 1, 8)).lots).toMatchObject([{ lot: "R-7", decision: { reason: "urgent" } }]);
});

it("follows a lot's last parts and its findings from one look to the next", async () => {
  const lot = await (await opened(scratch()("s.db"))).openLot("L", SMALL_LOT);
  for (const serial of ["a1", "a2", "a3"]) await lot.recordFailed("dead", { serial });
  expect(await lot.watch.rankedFindings()).toMatchObject([{ parts: 3 }]);
  for (const serial of ["a4", "a1"]) await lot.recordFailed("dead", { serial });
  expect(await lot.watch.rankedFindings()).toEqual([
    { name: "failed by hand", parts: 4, serials: ["a1", "a2", "a3", "a4"] },
  ]);
  const serialsIn = (attempts) => attempts.map(({ serial }) => serial);
  expect((await lot.watch.latestParts(2)).map(serialsIn)).toEqual([["a1", "a1"], ["a4"]]);
  expect(serialsIn(await lot.watch.attemptsOf(await knownSerial(lot, "A2")))).toEqual(["a2"]);
});

it("ranks findings by their parts, each with its latest measured failure, and without those that were overruled", () => {
  const tally = new FindingsTally();
  const fail = (serial, kind, ...signals) =>
    tally.add({ serial, verdict: "fail", overrule: null, result: { findings: [{ kind, signals }], mismatches: [] } });
  fail("1", "supply-current");
  for (const serial of ["2", "3", "4"]) fail(serial, "open", "e");
  fail("4", "bridge", "a", "b");
  fail("5", "open", "e");
  tally.add({ serial: "5", verdict: "fail", overrule: null, result: null });
  tally.add({ serial: "2", verdict: "pass", overrule: "reseated" });
  expect(tally.ranked().map(({ name, parts }) => `${parts} ${name}`)).toEqual([
    "2 open: e",
    "1 supply-current",
    "1 bridge: a, b",
  ]);
});
