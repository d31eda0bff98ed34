/** What the operator's machine does with early scans, complete samples, overrules, stops and pauses. */
import { describe, expect, it } from "vitest";
import { BAD, BUTTON, GOOD, notices, OUT, play, SLOW } from "../../support/operator-world.js";

const prompts = ({ events }, kind) => events.filter(({ prompt }) => prompt?.kind === kind);

describe.each([true, false])("a serial that is scanned over an empty socket, with senses=%s", (senses) => {
  it("only asks for its chip", async () => {
    const world = await play(["SN1"], { senses });
    expect([world.attempts, world.machine.prompt.text]).toEqual([[], "Insert part SN1."]);
  });

  it.each([GOOD, BAD, SLOW])("goes to the next chip with no question, after %j", async (first) => {
    const world = await play(["SN1", first, BUTTON, OUT, "SN2", GOOD, BUTTON], { senses });
    expect(world.attempts.map(({ serial }) => serial)).toEqual(["SN1", "SN2"]);
    expect([prompts(world, "question"), notices(world)]).toEqual([[], []]);
  });

  it("outlasts a start that finds no chip", async () => {
    const world = await play(["SN1", BUTTON, GOOD, BUTTON], { senses });
    expect([world.parts(), prompts(world, "question"), notices(world)]).toEqual([["SN1 pass"], [], []]);
  });

  it.each([["SN2"], [{ type: "cancel" }, "SN2"]])("is dropped for %j, and goes to no later chip", async (...steps) => {
    const world = await play(["SN1", ...steps, GOOD, BUTTON, GOOD, BUTTON], { senses });
    expect([world.parts(), notices(world)]).toEqual([
      ["SN2 pass", "#2 pass"],
      [expect.stringMatching(/^No chip was tested as part SN1\./)],
    ]);
  });
});

it("says, of a serial that is passed over, that a dead chip looks like an empty socket", async () =>
  expect(notices(await play(["SN1", "SN2"]))).toEqual([expect.stringContaining("dead or reversed chip")]));

it("says that a failure by hand was not recorded, where the sample is complete", async () => {
  const world = await play([GOOD, "SN1", GOOD, "fail bent", "n"], { sampleSize: 1 });
  expect([world.parts(), notices(world)]).toEqual([["SN1 pass"], [expect.stringContaining('"bent" was not recorded')]]);
});

it("takes a serial that is scanned while a failed chip is still in, and one that comes after its chip", async () => {
  const world = await play([BAD, "SN1", "SN2", BAD, BUTTON, GOOD, "SN3"]);
  expect([world.parts(), prompts(world, "question")]).toEqual([["SN1 fail", "SN2 fail", "SN3 pass"], []]);
});

it("gives a waiting serial to the chip that starts by itself", async () =>
  expect((await play(["SN1", BAD, OUT, "SN2", GOOD], { auto: true })).parts()).toEqual(["SN1 fail", "SN2 pass"]));

describe("a complete sample", () => {
  const COMPLETE = [GOOD, "SN1", GOOD, "SN2"];

  it.each([
    ["a start", [BAD, BUTTON]],
    ["a start on the last chip", [BUTTON]],
    ["a scan", [BAD, "SN3"]],
    ["an early scan", [OUT, "SN3", BAD, BUTTON]],
    ["a failure by hand", [BAD, "fail bent", "n"]],
  ])("takes nothing for %s", async (_, steps) => {
    const world = await play([...COMPLETE, ...steps], { sampleSize: 2 });
    expect([world.attempts.length, world.machine.prompt.kind]).toEqual([2, "complete"]);
    expect(notices(world)).toContainEqual(expect.stringMatching(/^The sample is complete, so no new part was taken\./));
  });

  it("takes no chip that would start by itself", async () =>
    expect((await play([GOOD, GOOD, BAD], { sampleSize: 2, auto: true })).attempts).toHaveLength(2));

  it("is known for complete when another bench drew its last part", async () => {
    const drawElsewhere = (world) => Object.assign(world, { tally: { ...world.tally, tested: 2 } });
    expect((await play([GOOD, "SN1", drawElsewhere, BAD, "SN2"], { sampleSize: 2 })).parts()).toEqual(["SN1 pass"]);
  });

  it.each(["more", { type: "more" }])("takes more after %j", async (choice) =>
    expect((await play([...COMPLETE, choice, BAD, "SN3"], { sampleSize: 2 })).parts()).toContain("SN3 fail"),
  );

  it("still lets its own parts be tested again, and failed", async () => {
    const world = await play([GOOD, "SN1", SLOW, "SN2", BUTTON, "retest", "fail too slow"], { sampleSize: 2 });
    expect([world.parts(), world.attempts.length]).toEqual([["SN1 pass", "SN2 fail"], 5]);
  });

  it("takes a part that a script names, and none that it does not", async () => {
    const world = await play([...COMPLETE, BAD, "", "SN3"], { sampleSize: 2, scripted: true });
    expect(world.parts()).toEqual(["SN1 pass", "SN2 pass", "SN3 fail"]);
  });
});

describe("an overrule", () => {
  const OVERRULE = { type: "overrule", serial: "SN1", reason: "the lead was straightened" };
  const FAILED = [GOOD, "SN1", "fail bent lead"];

  it("tests the chip that has stayed in", async () =>
    expect((await play([...FAILED, OVERRULE])).parts()).toEqual(["SN1 pass"]));

  it("asks about a chip that has been out", async () => {
    expect((await play([...FAILED, GOOD, OVERRULE, "n"])).parts()).toEqual(["SN1 fail"]);
    expect((await play([...FAILED, GOOD, OVERRULE, "y"])).parts()).toEqual(["SN1 pass"]);
  });

  it("is never made with a chip that is known to be another", async () =>
    expect((await play([...FAILED, GOOD, "SN2", OVERRULE, "y"])).parts()).toEqual(["SN1 fail", "SN2 pass"]));
});

it("records nothing of a test that is stopped, does not start it again by itself, and keeps its serial", async () => {
  const stopNext = (world) => Object.assign(world, { stopIsDue: true });
  const world = await play(["SN1", stopNext, GOOD, (each) => each.wait(2000)], { auto: true });
  expect(world.attempts).toEqual([]);
  await world.machine.handle(BUTTON);
  expect(world.parts()).toEqual(["SN1 pass"]);
});

it("does not start by itself for a chip that went in during a pause, and does for the next", async () => {
  const pause = (isPaused) => (world) => Object.assign(world.memory.autoStart, { isPaused });
  const world = await play([GOOD, pause(true), BAD, pause(false), (each) => each.wait(2000), GOOD], { auto: true });
  expect(world.parts()).toEqual(["#1 pass", "#2 pass"]);
});

it.each([
  ["tested-chip", [GOOD, BUTTON]],
  ["nothing", [GOOD, BUTTON, OUT]],
  ["untested-chip", [GOOD]],
  ["untested-chip", [GOOD, BUTTON, BAD]],
  ["untested-chip", [BUTTON, GOOD]],
  ["untested-chip", [GOOD, BUTTON, GOOD, "fail bent", "y"]],
])("says that the socket holds %s", async (content, steps) => expect((await play(steps)).socket).toBe(content));

it("drops a question that is cancelled, and records nothing", async () => {
  const world = await play([GOOD, "SN1", GOOD, "fail bent", { type: "cancel" }]);
  expect([world.parts(), world.machine.prompt.kind]).toEqual([["SN1 pass"], "insert"]);
});

describe("a failure by hand that waits for an answer", () => {
  const ASKED = [GOOD, "SN1", GOOD, "fail bent"];

  it("is not dropped by the next scan", async () => {
    const world = await play([...ASKED, "SN2", "y"]);
    expect([world.parts(), notices(world)]).toEqual([["SN1 fail"], ["SN2 was not taken. Answer the question first."]]);
  });

  it.each(["help", { type: "retest" }])("is said to be dropped by %j", async (other) =>
    expect(notices(await play([...ASKED, other]))).toEqual([expect.stringContaining('"bent" was not recorded')]),
  );

  it("is said to be dropped by asking for more parts than the sample", async () => {
    const world = await play([...ASKED, "more"], { sampleSize: 1 });
    expect(notices(world)).toEqual([expect.stringContaining('"bent" was not recorded')]);
  });
});

it("gives a typed reason to no part whose test began after the typing did", async () => {
  const world = await play([GOOD, "SN1"]);
  const begunAt = world.machine.prompt.id;
  await world.swapFor(GOOD);
  for (const action of [BUTTON, { type: "entry", text: "fail bent", begunAt }]) await world.machine.handle(action);
  expect([world.parts(), notices(world)]).toEqual([["SN1 pass", "#2 pass"], [expect.stringContaining("not recorded")]]);
});

describe("a waiting serial that another bench has used meanwhile", () => {
  const ASKED = "Part SN1 has been tested before. Is this the same chip?";
  const useElsewhere = (serial) => (world) => world.attempts.push({ serial, verdict: "pass", overrule: null });

  it("is asked about", async () => {
    const world = await play(["SN1", useElsewhere("SN1"), BAD, BUTTON]);
    expect(world.machine.prompt.text).toBe(ASKED);
    for (const text of ["n", "SN2"]) await world.type(text);
    expect(world.parts()).toEqual(["SN1 pass", "SN2 fail"]);
  });

  it.each([
    ["though a used one was scanned and withdrawn since", [useElsewhere("SN9"), "SN1", "SN9", "n"]],
    ["though it was first taken for another's twin", [useElsewhere("sn1"), "SN1", "n"]],
  ])("is asked about %s", async (_, steps) =>
    expect((await play([...steps, useElsewhere("SN1"), BAD, BUTTON])).machine.prompt.text).toBe(ASKED),
  );
});

it("gives a scanned serial to no chip that went in while the scan waited for the store", async () => {
  const loseStore = (world) => Object.assign(world, { whileStoreIsAway: () => world.swapFor(GOOD) });
  const world = await play([BAD, loseStore, "SN1"]);
  expect([world.attempts, notices(world)]).toEqual([[], [expect.stringContaining("taken out before its test")]]);
});
