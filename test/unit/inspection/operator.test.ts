import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LABELS, UNREADABLE_LABELS } from "../../support/labels.js";
import { operatorWorld } from "../../support/operator-world.js";

const LABEL = "[)>\x1e06\x1d1PCD4543BE\x1d9D2401\x1d1TLOT0001\x1dQ2500\x1e\x04";
const [GOOD, BAD] = [{ isBad: false }, { isBad: true }];

/** Steps are chips to swap in, `reseat`, or lines to type. */
async function play(steps, settings) {
  const world = operatorWorld({ reelCodes: ["1pcd4543be"], ...settings });
  for (const step of steps) {
    if (step === "reseat") await world.swapFor(world.chip);
    else if (typeof step === "string") await world.type(step);
    else await world.swapFor(step);
  }
  return world;
}

it.each([
  ["Enter again is a retest", [GOOD, "", "", ""], ["#1 pass"]],
  ["a swap begins a new part", [GOOD, "", GOOD, ""], ["#1 pass", "#2 pass"]],
  ["a reseated chip is the same part if the operator says so", [BAD, "", "reseat", "", "", "y"], ["#1 fail"]],
  ["and another if not", [BAD, "", GOOD, "", "n"], ["#1 fail", "#2 pass"]],
  ["a scan and then the button are one part", [GOOD, "SN1", ""], ["SN1 pass"]],
  ["fail is of the part in the socket", [GOOD, "SN1", "fail bent lead"], ["SN1 fail"]],
  ["failed and fail: are understood", [GOOD, "fail: dead", GOOD, "failed dead", "n"], ["#1 fail", "#2 fail"]],
  ["commands and stray words are no parts", [GOOD, "exit", "help", "undo", "n"], []],
  [
    "a serial that looks like a command is questioned",
    [GOOD, "FAIL 0042", "y", GOOD, "Q", "y"],
    ["FAIL 0042 pass", "Q pass"],
  ],
  ["a reel's barcodes are questioned", [BAD, "1PCD4543BE", "n", "PMC14543BDG", "n"], []],
  ["a reason may quote a label", [BAD, "fail the bag says QTY: 25, PN: other"], ["#1 fail"]],
  [
    "a near twin is questioned",
    [GOOD, "ab12", "ＡＢ１２", "y", "ab\u200b12", "y", GOOD, "AB12", "n"],
    ["ab12 pass", "AB12 pass"],
  ],
  ["a typed number does not merge with an automatic one", [GOOD, "", BAD, "#1", "n"], ["#1 pass"]],
  ["a serial that is scanned early waits for its chip", [GOOD, "SN1", "SN2", "", BAD, ""], ["SN1 pass", "SN2 fail"]],
])("%s", async (_, steps, parts) => expect((await play(steps)).parts()).toEqual(parts));

it.each([false, true])("takes no label for a serial, with scripted=%s", async (scripted) => {
  for (const label of [...Object.values(LABELS), ...UNREADABLE_LABELS]) {
    const world = await play([BAD, label, "y"], { scripted });
    expect(world.parts(), label).not.toContain(`${label} fail`);
    expect(world.events).toContainEqual({ type: "notice", text: expect.stringContaining("label") });
  }
  expect((await play([BAD, "1PCD4543BE"], { scripted })).parts()).toEqual([]);
});

describe.each([true, false])("a serial that is used again, with senses=%s", (senses) => {
  it("tests nothing until the operator has said that it is the same chip", async () => {
    const world = await play([BAD, "S1", BAD, "S1"], { senses });
    expect([world.machine.prompt.text, world.attempts.length]).toEqual([expect.stringContaining("same chip?"), 1]);
    for (const text of ["n", "S2"]) await world.type(text);
    expect(world.parts()).toEqual(["S1 fail", "S2 fail"]);
  });

  it("is questioned after a pass too, and after other parts", async () => {
    for (const steps of [
      [GOOD, "S1", BAD, "S1"],
      [GOOD, "S1", GOOD, "S2", BAD, "S1"],
    ])
      expect((await play(steps, { senses })).machine.prompt.kind).toBe("question");
  });
});

it("asks nothing about a serial whose chip has stayed in, or whose only attempt found the socket empty", async () => {
  expect((await play([GOOD, "S1", "S1"])).attempts).toHaveLength(2);
  expect((await play(["S1", GOOD, "S1"])).parts()).toEqual(["S1 pass"]);
});

it("announces a serial that was seen before as a retest", async () => {
  const { events } = await play([BAD, "SN1", BAD, "SN1", "y"]);
  expect(events.filter(({ type }) => type === "notice")).toEqual([
    { type: "notice", text: expect.stringContaining("retest") },
  ]);
});

it("starts by itself once for each chip", async () => {
  const world = await play([GOOD, GOOD], { auto: true });
  await world.wait(5000);
  expect([world.parts(), world.attempts.length]).toEqual([["#1 pass", "#2 pass"], 2]);
});

it("asks after a restart, and where it cannot see the socket asks what is too quick", async () => {
  const resumed = operatorWorld({ earlier: { lastSerial: "#7" } });
  await resumed.insert(GOOD);
  await resumed.type("");
  expect(resumed.machine.prompt).toMatchObject({ kind: "question", text: expect.stringContaining("#7") });
  const blind = await play([GOOD, "", "", ""], { senses: false });
  expect([blind.parts(), blind.machine.prompt.text]).toEqual([["#1 pass"], expect.stringContaining("quick")]);
});

it("drops an action that answers an earlier prompt", async () => {
  const world = await play([GOOD]);
  const start = { type: "start", promptId: world.machine.prompt.id };
  await Promise.all([world.machine.handle(start), world.machine.handle(start)]);
  await world.swapFor(GOOD);
  await world.machine.handle(start);
  expect(world.attempts).toHaveLength(1);
});

it("counts exactly the chips that were tested, in 3,000 seeded shifts of an honest but hurried operator", async () => {
  const serialOf = (chip) => `sn${chip.id}`;
  const mayReturn = (world) => world.attempts.findLast(({ chip }) => chip === world.inHand)?.verdict !== "pass";
  // `retest` and `fail` mean the part that the prompt says to reseat, so nobody types them for another chip.
  const mayMeanThisChip = ({ chip, memory: { next }, attempts }) =>
    chip && (!next?.setback || attempts.findLast(({ verdict }) => verdict === "error").chip === chip);
  const moves = {
    enter: (world) => world.type(""),
    holdEnter: (world) => Promise.all([world.type(""), world.type(""), world.type("")]),
    button: (world) => world.machine.handle({ type: "start" }),
    scan: (world) => world.chip && world.type(serialOf(world.chip)),
    scanInCapitals: (world) => world.chip && world.type(serialOf(world.chip).toUpperCase()),
    scanLabel: (world) => world.type(LABEL),
    typeNonsense: (world) => world.type("oops"),
    retest: (world) => mayMeanThisChip(world) && world.type("retest"),
    failIt: (world) => mayMeanThisChip(world) && world.type("fail bent lead"),
    swapGood: (world) => world.swapFor(GOOD),
    swapBad: (world) => world.swapFor(BAD),
    swapMarginal: (world) => world.swapFor({ isInconclusive: true }),
    remove: (world) => world.remove(),
    // A chip that passed and is put back after the socket was empty is a new part to any bench.
    reseat: (world) => world.inHand && mayReturn(world) && world.swapFor(world.inHand),
    async wobble(world) {
      const { chip } = world;
      world.chip = null;
      await world.wait(80);
      world.chip = chip;
      await world.wait(40);
    },
    async scanAndThenInsert(world) {
      const chip = { id: 1000 + world.nowMs };
      await world.remove();
      await world.type(serialOf(chip));
      await world.insert(chip);
      await answerTruthfully(world);
      await world.machine.handle({ type: "start" });
    },
    benchFault: (world) => Object.assign(world, { benchFaultIsDue: true }),
  };
  const answerTruthfully = async (world) => {
    while (world.machine.prompt.kind === "question") {
      const [serial] = /#\d+|sn\d+/i.exec(world.machine.prompt.text) ?? [];
      const named = world.attempts.find((attempt) => attempt.serial === serial && attempt.chip)?.chip;
      await world.machine.handle({ type: "answer", yes: world.chip !== null && named === world.chip });
    }
  };
  const shift = fc.array(fc.constantFrom(...Object.keys(moves)), { maxLength: 30, size: "max" });
  const property = fc.asyncProperty(shift, fc.boolean(), async (names, auto) => {
    const world = operatorWorld({ auto });
    for (const name of names) {
      await moves[name](world);
      await answerTruthfully(world);
    }
    const drawn = world.attempts.filter(({ verdict }) => verdict !== "error");
    const counted = drawn.filter(({ verdict }) => verdict !== "inconclusive");
    const chipsIn = (attempts) => new Set(attempts.map(({ chip }) => chip)).size;
    expect(world.tally).toMatchObject({
      tested: chipsIn(counted),
      failed: chipsIn(counted.filter(({ verdict }) => verdict === "fail")),
    });
    expect(world.tally.unsettled).toHaveLength(chipsIn(drawn) - chipsIn(counted));
  });
  await fc.assert(property, { seed: 4543, numRuns: 3000 });
});

describe("a part that is inconclusive", () => {
  const SLOW = { isInconclusive: true };

  it.each([
    ["is given a number, and is retested under it", [SLOW, "", ""], ["#1 unsettled"], {}],
    ["is not settled by the next chip", [SLOW, "", GOOD, "", "n"], ["#1 unsettled", "#2 pass"], {}],
    ["nor by a script's next chip", [SLOW, "", GOOD, ""], ["#1 unsettled", "#2 pass"], { scripted: true }],
    ["does not take a second serial", [SLOW, "SN1", "SN2"], ["SN1 unsettled"], {}],
    ["can be failed by hand", [SLOW, "", "fail too slow"], ["#1 fail"], {}],
    ["also by a script", [SLOW, "", "fail too slow"], ["#1 fail"], { scripted: true }],
  ])("%s", async (_, steps, parts, settings) => expect((await play(steps, settings)).parts()).toEqual(parts));

  it("is named in the prompt, with how to settle it", async () =>
    expect((await play([SLOW, ""])).machine.prompt.text).toMatch(/settle part #1: retest it, or fail it/));
});
