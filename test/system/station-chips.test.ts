/** Which chip is which: the station in Chromium, with an operator who does just what the screen says. */
import { expect, it } from "vitest";
import { chipThatIs, deskWith } from "../support/shift/desk.js";
import { scan, sendKeys, typeByHand } from "../support/station-keys.js";
import { checkScreen, click, goTo, openStation, see, useChromium } from "../support/station-page.js";

useChromium();

const [good, bad] = ["good", "bad"].map((kind) => () => chipThatIs(kind));
const yes = (card) => click(card, /^Yes$/);
const overrulesIn = ({ attempts }) =>
  attempts.flatMap(({ serial, overrule }) => (overrule ? `${serial}: ${overrule}` : []));

it.each(["disconnected", "link"])(
  "says that a part was cut short by a fault of kind %s, and accepts no lot without it",
  async (kind) => {
    const { page, benches, expectParts } = await deskWith({ sample: "2" });
    const [bench] = benches;
    const q2 = bad();
    await bench.test("Q1", good());
    await bench.begin("Q2", q2);
    await bench.loseAndRegain(kind, () => see(bench.card, "CUT SHORT"));
    await page.reload();
    await see(bench.card, "The test of part Q2 was cut short");
    await checkScreen(page, "cut-short");

    await click(bench.card, "Set aside");
    await click(bench.card, "Test more parts");
    await bench.test("Q3", good());
    await see(bench.card, "Still to be tested or failed: Q2");
    await see(page, "cannot be accepted without Q2");
    await checkScreen(page, "held-unfinished");

    await click(page, "Test Q2 again");
    await see(bench.card, "Swap it for Q2");
    await bench.test(undefined, q2);
    await see(page, /^rejected$/);
    await expectParts(["Q1 pass", "Q2 fail", "Q3 pass"]);
  },
);

it.each(["unplugged", "killed"])(
  "makes a chip without a serial a part of its own when the station is %s in its test",
  async (how) => {
    const { benches, expectParts, killAndResume } = await deskWith();
    const [bench] = benches;
    for (const chip of [good(), good()]) await bench.test(undefined, chip);
    await bench.begin(undefined, bad());
    await (how === "killed" ? killAndResume() : bench.loseAndRegain());
    await see(bench.card, "The test of part #3 was cut short");
    await click(bench.card, /^Start/);
    await see(bench.card, "Is this the same chip, part #3?");
    await yes(bench.card);
    await bench.finishTest();
    await expectParts(["#1 pass", "#2 pass", "#3 fail"]);
  },
);

it("retests an unsettled chip that goes in before its scan, though tests start by themselves", async () => {
  const { page, benches, expectParts } = await deskWith({ auto: true });
  const [bench] = benches;
  const x1 = chipThatIs("doubtful at first");
  await bench.test("X1", x1);
  await bench.test("X2", good());
  await bench.swapFor(x1);
  await see(bench.card, "may be an unsettled part: X1");
  await checkScreen(page, "may-be-unsettled");
  await scan(page, "X1");
  await yes(bench.card);
  await bench.finishTest();
  await expectParts(["X1 pass", "X2 pass"]);
});

it("tests a part with its overrule when it starts by itself after the swap", async () => {
  const { page, benches, workshop, expectParts } = await deskWith({ auto: true, accept: "1" });
  const [bench] = benches;
  const x1 = chipThatIs("dirty at first");
  await bench.test("X1", x1);
  await bench.test("X2", good());
  await goTo(page, "X1: fail");
  await click(page, "Overrule");
  await typeByHand(page, "cleaned its leads\n");
  await see(bench.card, "Swap it for X1");
  await page.reload();
  await see(bench.card, "to overrule its failure: “cleaned its leads”");
  await checkScreen(page, "overrule-waits");
  await bench.test(undefined, x1);
  await expectParts(["X1 pass", "X2 pass"]);
  expect(overrulesIn(await workshop.record())).toEqual(["X1: cleaned its leads"]);
});

it("retests and fails the part that passed, on a simulated bench with several chips", async () => {
  const { page, openLot, record } = await openStation(["--virtual", "MC14543B;MC14543B stuck0=c"]);
  await openLot("L", { accept: "2" });
  await scan(page, "SN1");
  await see(page, /^PASS$/);
  await click(page, "Retest");
  await see(page, "Part SN1, retest");
  await click(page, "Fail by hand");
  await see(page, "Fail part SN1 by hand");
  await typeByHand(page, "sanded\n");
  await see(page, "1 of 10 tested, 1 failed");
  await scan(page, "SN2");
  await see(page, "segment c (pin 11) is stuck low");
  const { attempts } = await record("L");
  expect(attempts.map(({ serial, verdict }) => `${serial} ${verdict}`)).toEqual([
    "SN1 pass",
    "SN1 pass",
    "SN1 fail",
    "SN2 fail",
  ]);
});

it("leaves the scanner with the bench that was touched, whatever the page does meanwhile", async () => {
  const { page, benches, expectParts } = await deskWith({ benches: 2, accept: "5" });
  const [first, second] = benches;
  await first.test("A1", good());
  await first.swapFor(good());
  await second.card.getByRole("heading").click();
  const detours = {
    B1: async () => {
      await goTo(page, "A1: pass");
      await goTo(page, "Back to lot");
    },
    B2: () => page.reload(),
    B3: async () => {
      await click(page, "Operator");
      await page.keyboard.press("Escape");
    },
  };
  for (const [serial, detour] of Object.entries(detours)) {
    await detour();
    await see(second.card, "Scans go here");
    await second.test(serial, bad());
  }
  await second.loseAndRegain("disconnected", async () => {
    await see(second.card, "Not connected");
    await scan(page, "B4");
    await see(second.card, "“B4” was not taken");
    await checkScreen(page, "scanner-unplugged");
  });
  await expectParts(["A1 pass", "B1 fail", "B2 fail", "B3 fail"]);
});

it("still knows which chip is in after another part was failed by hand", async () => {
  const { page, benches, expectParts } = await deskWith({ accept: "1" });
  const [bench] = benches;
  await bench.test("G1", good());
  await scan(page, "D2");
  await see(bench.card, "Swap it for D2");
  await bench.giveReason("Fail by hand", "will not go in");
  await click(bench.card, /^No$/);
  await see(bench.card, "G1 is in the socket");
  await checkScreen(page, "another-is-in");
  await bench.giveReason("Overrule", "straightened");
  await see(bench.card, "Part G1 is still in the socket");
  await click(bench.card, /^Start/);
  await see(bench.card, "Swap it for D2");
  await expectParts(["D2 fail", "G1 pass"]);
  expect(bench.board.chip.testsBegun).toBe(1);
});

it("begins no serial with a key that was pressed at a question", async () => {
  const { page, benches, expectParts } = await deskWith({ accept: "1" });
  const [bench] = benches;
  const chip = bad();
  await bench.test("G4", chip);
  await bench.swapFor(chip);
  await click(bench.card, /^Start/);
  await see(bench.card, "Is this the same chip");
  await typeByHand(page, "y");
  await yes(bench.card);
  await bench.finishTest();
  expect(await bench.card.getByLabel("Serial number").inputValue()).toBe("");
  await bench.test("G5", good());
  await expectParts(["G4 fail", "G5 pass"]);
});

it("tells a scan from a reason by its pace, though the scanner stalls and the typist rolls keys together", async () => {
  const { page, benches, workshop } = await deskWith();
  const [bench] = benches;
  await bench.test("S1", good());
  await click(bench.card, "Fail by hand");
  await typeByHand(page, "RMA");
  await scan(page, "LOT7 0043");
  await see(page, "The scan “LOT7 0043” was not taken");
  await sendKeys(page, "LOT7 0044\n", (index) => (index === 5 ? 300 : 30));
  await see(page, "The scan “LOT7 0044” was not taken");
  await checkScreen(page, "scan-in-dialog");
  await sendKeys(page, "-20417\n", (index) => (index % 3 === 0 ? 20 : 110));
  await see(page, "1 failed");
  expect((await workshop.record()).attempts.map(({ cause }) => cause)).toEqual([null, "RMA-20417"]);
});

it("stops for Stop, whatever was scanned during the test, and names a waiting serial that gives way", async () => {
  const { page, benches, expectParts } = await deskWith();
  const [bench] = benches;
  await bench.begin("W4", good());
  await scan(page, "W5");
  await see(bench.card, "“W5” was scanned");
  await click(bench.card, "Stop");
  await see(bench.card, "W5 was not taken");
  await expectParts(["W4 unsettled"]);

  await click(bench.card, "Retest");
  await bench.untilTesting();
  for (const serial of ["W6", "W7"]) await scan(page, serial);
  await see(bench.card, "“W7” was scanned");
  bench.board.letTestEnd();
  await see(bench.card, "No chip was tested as part W6");
  await see(bench.card, "Insert part W7");
  await expectParts(["W4 pass", "W6 unsettled", "W7 in hand"]);
});

it.each([
  ["Retest", "R2 pass", (bench) => click(bench.card, "Retest").then(bench.finishTest)],
  ["Fail by hand", "R2 fail", (bench) => bench.giveReason("Fail by hand", "dead")],
])("takes %s to mean the part that would not seat", async (_, part, press) => {
  const { page, benches, expectParts } = await deskWith();
  const [bench] = benches;
  const r2 = chipThatIs("reversed at first");
  await bench.test("R1", good());
  await bench.test("R2", r2);
  await see(bench.card, "If it is dead or shorted, press Fail by hand");
  await checkScreen(page, "reseat");
  await bench.swapFor(r2);
  await press(bench);
  await expectParts(["R1 pass", part]);
});

it("keeps a waiting serial and a failure's question through an unplug, and an overrule through a seating error", async () => {
  const { benches, workshop, expectParts } = await deskWith({ accept: "2" });
  const [bench] = benches;
  await bench.name("K1");
  await bench.loseAndRegain("disconnected", () => see(bench.card, "The next test is of part K1"));
  await bench.test(undefined, good());

  await bench.name("K2");
  await bench.giveReason("Fail by hand", "bent");
  await see(bench.card, "Is it part K1 that has failed?");
  await bench.loseAndRegain();
  await click(bench.card, /^No$/);
  await expectParts(["K1 pass", "K2 fail"]);

  const k2 = chipThatIs("reversed at first");
  await bench.giveReason("Overrule", "straightened");
  await bench.test(undefined, k2);
  await see(bench.card, "Reseat part K2, and test it again, to overrule its failure");
  await bench.swapFor(k2);
  await click(bench.card, "Retest");
  await bench.finishTest();
  expect(overrulesIn(await workshop.record())).toEqual(["K2: straightened"]);
});

it.each([
  ["inconclusive", (bench) => bench.test("U1", chipThatIs("doubtful")), "Settle part U1"],
  ["cut short", (bench) => bench.begin("U1", good()).then(() => click(bench.card, "Stop")), "was cut short"],
])(
  "says that the sample is complete once its last part, which was %s, is settled on its own screen",
  async (_, leave, asked) => {
    const { page, benches } = await deskWith({ sample: "1" });
    const [bench] = benches;
    await leave(bench);
    await see(bench.card, asked);
    await goTo(page, "U1: unsettled");
    await see(page, "Test again");
    await checkScreen(page, "unsettled-part");
    await click(page, "Fail by hand");
    await typeByHand(page, "too slow\n");
    await see(page, "failed by hand");
    await goTo(page, "Back to lot");
    await see(bench.card, "The sample is complete.");
    await see(bench.card, "Test more parts");
  },
);

it("is as before a retest that is stopped", async () => {
  const { benches } = await deskWith();
  const [bench] = benches;
  await bench.test("F1", bad());
  await click(bench.card, "Retest");
  await bench.untilTesting();
  await click(bench.card, "Stop");
  await see(bench.card, "The test was stopped");
  await see(bench.card, /^FAIL$/);
  await bench.giveReason("Overrule", "a dirty lead");
  await see(bench.card, "Testing part F1");
});

it("keeps a part that was cut short on a bench that cannot detect chips, and asks before it tests another as that", async () => {
  const { page, benches, expectParts } = await deskWith({ seesChips: false });
  const [bench] = benches;
  await bench.swapFor(bad());
  await scan(page, "B1");
  await bench.untilTesting();
  await bench.loseAndRegain();
  await click(bench.card, /^Start/);
  await see(bench.card, "Is the chip in the socket part B1?");
  await checkScreen(page, "cannot-detect");
  await yes(bench.card);
  await bench.finishTest();
  await expectParts(["B1 fail"]);
});

it.each([
  ["unplugged", (bench, swap) => bench.loseAndRegain("disconnected", swap)],
  ["reset between two looks", (bench, swap) => swap().then(() => bench.board.resetUnnoticed())],
])("shows no pass over a chip that went in while the board was %s", async (_, during) => {
  const { benches, expectParts } = await deskWith();
  const [bench] = benches;
  await bench.test(undefined, good());
  await during(bench, async () => Object.assign(bench.board, { chip: bad() }));
  await see(bench.card, "Not tested");
  await click(bench.card, /^Start/);
  await click(bench.card, /^No$/);
  await bench.finishTest();
  await expectParts(["#1 pass", "#2 fail"]);
});

it("shows no pass on a bench whose chip has gone on to pass on another", async () => {
  const { benches } = await deskWith({ benches: 2 });
  const [first, second] = benches;
  const q1 = Object.assign(chipThatIs("reversed at first"), { showsDiodes: false });
  await first.test("Q1", q1);
  await first.takeOut();
  await second.card.getByRole("heading").click();
  await second.test("Q1", Object.assign(q1, { showsDiodes: true }));
  await see(first.card, "Socket empty");
});

it("takes a serial that is typed without Enter for Start, and keeps one that came too late from the next chip", async () => {
  const { page, benches, expectParts } = await deskWith();
  const [bench] = benches;
  await bench.swapFor(good());
  await typeByHand(page, "T1");
  await click(bench.card, /^Start/);
  await bench.finishTest();
  await typeByHand(page, "T2");
  await click(bench.card, "Retest");
  await see(bench.card, "Testing part T1");
  await bench.finishTest();
  await see(bench.card, "“T2” was typed without Enter");
  expect(await bench.card.getByLabel("Serial number").inputValue()).toBe("");
  await expectParts(["T1 pass"]);
});

it("keeps a bench on its lot while a failure by hand waits for its answer", async () => {
  const { benches } = await deskWith();
  const [bench] = benches;
  await bench.test(undefined, good());
  await bench.takeOut();
  await bench.giveReason("Fail by hand", "dead chip");
  await bench.card.getByText("Options").click();
  await click(bench.card, "Take this bench off");
  await see(bench.card, 'The failure "dead chip" in lot "L" is not recorded yet');
});
