/** The three things that the operator's machine keeps apart: the chip in the socket, the last record and the next test. */
import { describe, expect, it } from "vitest";
import { BAD, BUTTON, GOOD, notices, OUT, play, SLOW } from "../../support/operator-world.js";

const overrule = (serial) => ({ type: "overrule", serial, reason: "a dirty lead" });
const failByHand = (serial = undefined) => ({ type: "fail", reason: "bent", serial });
const RETEST = { type: "retest" };
const misseatNext = (world) => Object.assign(world, { benchFaultIsDue: true });
const stopNext = (world) => Object.assign(world, { stopIsDue: true });
const goAway = ({ memory }) => memory.loseSight();
const reasons = ({ attempts }) => attempts.flatMap((attempt) => attempt.overrule ?? []);

describe("an overrule of a part that is not in", () => {
  const WAITING = [OUT, "X1", BAD, OUT, "X2", GOOD, overrule("X1")];

  it("waits for its chip, which then starts by itself", async () => {
    const world = await play(WAITING, { auto: true });
    expect(world.memory.nextTest).toEqual({ serial: "X1", isRetest: true, overrule: "a dirty lead", setback: null });
    await world.swapFor(GOOD);
    expect([world.parts(), reasons(world)]).toEqual([["X1 pass", "X2 pass"], ["a dirty lead"]]);
  });

  it.each([
    ["a seating error", [misseatNext, GOOD, GOOD, "y"]],
    ["a stop", [stopNext, GOOD, BUTTON]],
    ["a bench that was away", [OUT, goAway, GOOD]],
    ["a scan of its serial", [OUT, "X1", GOOD]],
  ])("keeps its reason through %s", async (_, steps) =>
    expect(reasons(await play([...WAITING, ...steps], { auto: true }))).toEqual(["a dirty lead"]),
  );

  it("is said to be dropped for another serial", async () =>
    expect(notices(await play([...WAITING, "X3"], { auto: true }))).toContain(
      "The overrule of part X1 was dropped, and its failure stands.",
    ));
});

it("still knows the chip in the socket after another part was failed by hand", async () => {
  const world = await play([GOOD, "G1", "D2", failByHand(), "n", overrule("D2"), BUTTON]);
  expect([world.parts(), world.memory.serialInSocket, world.socket]).toEqual([
    ["G1 pass", "D2 fail"],
    "G1",
    "untested-chip",
  ]);
});

it.each([
  [RETEST, "R2 pass"],
  [failByHand(), "R2 fail"],
])("takes %j to mean the part that would not seat", async (action, part) =>
  expect((await play([GOOD, "R1", OUT, "R2", misseatNext, GOOD, BUTTON, GOOD, action])).parts()).toEqual([
    "R1 pass",
    part,
  ]),
);

it("takes no scan that waited for a test which was stopped", async () => {
  const world = await play([GOOD, stopNext]);
  await Promise.all(["W4", "W5"].map((text) => world.machine.handle({ type: "scan", text })));
  expect([world.attempts, world.memory.nextTest?.serial]).toEqual([[], "W4"]);
  expect(notices(world)).toContain("W5 was not taken, since the test before it gave no result.");
});

it("is as before a retest that is stopped", async () => {
  const world = await play([BAD, "F1", stopNext, RETEST]);
  expect([world.memory.nextTest, world.socket, world.memory.partToFail]).toEqual([null, "tested-chip", "F1"]);
});

it.each([
  ["waited", ["W5", goAway, BUTTON]],
  ["is scanned", [goAway, "W5"]],
])(
  "asks which chip is in, where a serial %s and the last one may not have left while the bench was away",
  async (_, steps) => {
    const world = await play([GOOD, "W4", ...steps]);
    expect([world.parts(), world.machine.prompt.text]).toEqual([["W4 pass"], "Is the chip in the socket part W5?"]);
  },
);

it("starts no unnamed chip by itself while an unsettled part may be coming back", async () => {
  const world = await play([OUT, "X1", SLOW, OUT, "X2", GOOD, GOOD], { auto: true });
  expect(notices(world)).toEqual([expect.stringContaining("may be an unsettled part: X1")]);
  for (const text of ["X1", "y"]) await world.type(text);
  expect(world.parts()).toEqual(["X1 pass", "X2 pass"]);
});

it("drops a waiting serial on a terminal's word, and fails no part that the lot does not know", async () => {
  const world = await play(["SN1", "drop", failByHand("SN9")]);
  expect([world.attempts, world.memory.nextTest]).toEqual([[], null]);
  expect(notices(world)).toEqual(["No chip was tested as part SN1.", 'This lot has no part with the serial "SN9".']);
});

it("asks which chip is in, where another serial is scanned while the prompt asks for a part to be put back", async () => {
  const world = await play([GOOD, stopNext, "W4", GOOD, "W5"]);
  expect([world.attempts, world.machine.prompt.text]).toEqual([[], "Is the chip in the socket part W5?"]);
});

it("asks which chip is in where a lot is resumed, and a serial is scanned before any swap", async () => {
  const world = await play([(each) => each.insert(GOOD), "A2"], { earlier: { lastSerial: "A1" } });
  expect([world.attempts, world.machine.prompt.text]).toEqual([[], "Is the chip in the socket part A2?"]);
});

describe("a lot that is resumed on a board which may have been another bench", () => {
  const ASKED = "Has this chip been tried in this lot before? If not, it is a new part.";
  const earlier = { lastSerial: "A1", mayBeAnyPart: true };
  const leftIn = (world) => world.insert(GOOD);

  it.each([
    ["a start", [leftIn, BUTTON], { earlier }],
    ["a start by itself", [leftIn, (world) => world.wait(400)], { earlier, auto: true }],
    ["every start, while the chip is said to be an old one", [leftIn, BUTTON, "y", BUTTON], { earlier }],
    [
      "a chip that is not the one whose test was cut short",
      [leftIn, BUTTON, "n"],
      { earlier: { ...earlier, begun: { serial: "#4", wasTried: true } } },
    ],
  ])("asks whether the chip is any of the lot's parts, on %s", async (_, steps, settings) => {
    const world = await play(steps, settings);
    expect([world.attempts, world.machine.prompt.text]).toEqual([[], ASKED]);
  });

  it.each([
    ["is said to be new", [leftIn, BUTTON, "n"]],
    ["has gone into an empty socket", [leftIn, OUT, GOOD, BUTTON]],
  ])("counts a chip that %s", async (_, steps) =>
    expect((await play(steps, { earlier })).parts()).toEqual(["#1 pass"]),
  );
});

it.each([
  [false, "Insert a part."],
  [true, "Is this the same chip, part #1? If not, it is a new part."],
])("shows no verdict over a chip that it has lost sight of, with auto=%s", async (auto, prompt) => {
  const world = await play([GOOD, ...(auto ? [] : [BUTTON]), goAway, (each) => each.wait(400)], { auto });
  expect([world.socket, world.machine.prompt.text]).toEqual(["untested-chip", prompt]);
});

describe("a serial whose question gets no answer", () => {
  it.each([
    ["might be a numbered part's", [BAD, BUTTON, BAD, "E2", GOOD, "E3"], "No chip was tested as part E2."],
    ["is a near twin", [GOOD, "e2", GOOD, "E2", "E3"], "E2 was not taken, since the question had no answer."],
  ])("is said to be passed over, if it %s", async (_, steps, notice) =>
    expect(notices(await play(steps))).toContain(notice),
  );

  it("waits for its chip once the one that it was asked about has left", async () => {
    const world = await play([GOOD, "K2", OUT], { auto: true });
    expect(world.machine.prompt.text).toBe("Insert part K2.");
    await world.insert(BAD);
    await world.type("y");
    expect(world.parts()).toEqual(["#1 pass", "K2 fail"]);
  });
});

it("records a failure by hand though another bench has completed the sample during its question", async () => {
  const drawElsewhere = (world) => Object.assign(world, { tally: { ...world.tally, tested: 2 } });
  const world = await play([GOOD, BUTTON, OUT, failByHand(), drawElsewhere, "n"], { sampleSize: 2 });
  expect(world.tally.failed).toBe(1);
});

it("asks which part has failed after an unsettled one, on a bench that cannot see a swap", async () => {
  const world = await play([SLOW, BUTTON, OUT, failByHand(), "n"], { senses: false });
  expect(world.parts()).toEqual(["#1 unsettled", "#2 fail"]);
});
