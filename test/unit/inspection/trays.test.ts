import { expect, it } from "vitest";
import { oddByOtherBenches } from "../../../src/inspection/parts/moves.js";
import { attemptDocument } from "../../../src/reports/attempt-json.js";
import { attemptText } from "../../../src/reports/attempt-text.js";
import { plain } from "../../../src/reports/text.js";
import { inCurrentBin, verdictViewOf } from "../../../src/station/lot-views.js";
import { PendingMoves } from "../../../src/station/pending-moves.js";
import { benchGiving } from "../../support/instant-bench.js";
import { CHIPS, newTube } from "../../support/tubes.js";

it("never shows an odd part as a plain pass, also in a retest, and leaves its verdict", async () => {
  const { feed } = await newTube();
  for (const recorded of [await feed("good good good x:other"), await feed("x:other"), await feed("x:good")]) {
    const text = attemptText(recorded, plain);
    expect(text).toMatch(/^ODD {2}part x[\s\S]*tray: odd \(unlike the other parts/m);
    expect(text).not.toContain("PASS");
    expect(attemptDocument(recorded)).toMatchObject({ verdict: "pass", bin: "odd", moves: [] });
  }
});

it.each([
  ["good", "keep", "pass"],
  ["stuck", "failed", "fail"],
  ["other", "odd", "none"],
  ["doubtful", "unsettled", "none"],
])("sends a part that is %s to the %s tray, with the lamp at %s", async (chip, bin, lamp) => {
  const { lot, feed } = await newTube();
  await feed("good good good");
  const bench = benchGiving(CHIPS[chip]);
  const shown = [];
  bench.boardDriver.showVerdict = async (state) => shown.push(state);
  // A call without a plan is the lamp's, and the others would be the test's.
  bench.withDriver = async (plan, work) => (Object.keys(plan).length === 0 ? work() : CHIPS[chip]);
  expect(attemptText(await lot.test(bench), plain)).toContain(`tray: ${bin}`);
  expect(shown).toEqual([lamp]);
});

it("tells which parts to take back out", async () => {
  const { feed } = await newTube();
  expect((await feed("stuck A:other other")).moves).toEqual([]);
  expect((await feed("weakOther good good")).moves).toEqual([]);
  const turning = await feed("good");
  const toOdd = { from: "keep", to: "odd" };
  expect(turning.moves).toEqual([
    { serial: "A", ...toOdd },
    { serial: "#3", ...toOdd },
  ]);
  expect(attemptText(turning, plain)).toContain(
    "MOVE: Take back out of the keep tray, and put in the odd tray: parts A, #3.",
  );
  expect((await feed("good")).moves.map(({ serial, to }) => `${serial} ${to}`)).toEqual([
    "#5 keep",
    "#6 keep",
    "#7 keep",
  ]);
});

it("has a chip marked with its number where the screening may call it back", async () => {
  const [screened, other] = [await newTube(), await newTube({ screen: false })];
  const tests = [
    await screened.feed("good"),
    await screened.feed("x:good"),
    await screened.feed("stuck"),
    await other.feed("good"),
  ];
  expect(tests.map((recorded) => /Mark it #\d/.exec(attemptText(recorded, plain))?.[0])).toEqual([
    "Mark it #1",
    ...Array(3),
  ]);
});

it("tells a bench of the parts that another has made odd, once", async () => {
  const { feed } = await newTube();
  const own = await feed("x:other");
  await feed("good good");
  const next = await feed("good");
  expect(oddByOtherBenches(own.status, next)).toEqual(["x"]);
  expect(oddByOtherBenches(next.status, await feed("other"))).toEqual([]);
});

it("turns a verdict that a station still shows, and not by a status from before it", async () => {
  const { lot, feed } = await newTube();
  const shown = verdictViewOf(await feed("x:other"));
  const tied = (await feed("good")).status;
  expect(inCurrentBin(shown, tied)).toMatchObject({ verdict: "pass", bin: "odd" });
  await feed("other");
  const again = inCurrentBin(inCurrentBin(shown, tied), await lot.status());
  expect([again.bin, inCurrentBin(again, tied).bin]).toEqual(["keep", "keep"]);
});

it("keeps a station's moves until those that were read are dismissed, with the latest word on each part", async () => {
  const { feed } = await newTube();
  const pending = new PendingMoves();
  const note = async (word) => pending.note(await feed(word));
  for (const word of ["x:other", "y:good"]) await note(word);
  const read = pending.view.T;
  await note("stuck");
  expect(pending.view.T).toEqual(read);
  await note("z:good");
  pending.dismiss("T", read.version);
  expect(pending.view.T.sentences).toEqual([
    expect.stringMatching(/odd tray: part x/),
    expect.stringMatching(/keep tray: part y/),
  ]);
  await note("x:other");
  pending.dismiss("T", pending.view.T.version);
  expect(pending.view).toEqual({});
});
