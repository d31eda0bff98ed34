/** Every step of the first bench's checklist, on sound benches and with a person who leaves the bench as it is. */
import { expect, it } from "vitest";
import { qualify, replay } from "../../src/index.js";
import { FIRST_STEPS } from "../../src/qualification/first-steps.js";
import { FURTHER_STEPS } from "../../src/qualification/further-steps.js";
import { scratch } from "../support/cli.js";
import { onBench } from "../support/emulated.js";
import { opened } from "../support/store-contract.js";

const STEPS = [...FIRST_STEPS, ...FURTHER_STEPS];

/** `answers` are the meter's readings. `onRemark` may act on the emulated bench. */
function perform(id, chip, { answers = [], onRemark = () => {} } = {}) {
  return onBench({ chip }, (session, emulated) =>
    STEPS.find((step) => step.id === id).perform({
      bench: async () => session,
      call: () => ({ part: "MC14543B" }),
      tell: () => onRemark(emulated),
      waitFor: async () => {},
      askNumber: async () => answers.shift(),
    }),
  );
}

it("passes a simulated bench with long wires and a kit's capacitor, and leaves no made fault on its record", async () => {
  const db = scratch()("store.db");
  const saves = [];
  const guide = { ask: async () => ({ typed: "" }), tell() {}, save: (content) => saves.push(content) };
  const virtual = "HEF4543B die=3 wire=70 vcc=4.7 spread=5 soak=2.5 bias=30";
  const { verdict, steps } = await qualify(guide, { virtual, bench: "new", db });
  const others = steps.filter(({ outcome }) => outcome !== "as-expected").map(({ seen }) => seen);
  expect([verdict, ...others]).toEqual(["pass", ...Array(7).fill("It takes a real bench.")]);
  const { checks } = await (await opened(db)).benchHistory("new");
  expect(checks.map((check) => check.verdict)).toEqual(["pass", "pass", "pass", "pass"]);
  for (const recording of saves.at(-1).tries.flatMap(({ recordings }) => recordings))
    expect((await replay(recording)).outcomeIs).toBe("same");
});

it.each(
  STEPS.filter(({ id, simulatedBy }) => id === "empty-socket" || (simulatedBy && simulatedBy !== "empty")).map(
    ({ id }) => id,
  ),
)("does not pass the step %s where the change was not made", async (id) =>
  expect((await perform(id, "")).isAsExpected).toBe(false),
);

it.each([
  ["meter-on-resistors", [0.2, 221], true],
  ["meter-on-resistors", [3, 221], false],
  ["meter-on-resistors", [0.2, 330], false],
  ["meter-on-supply", [5], true],
  ["hung-computer", [4.98, 0.01], true],
  ["hung-computer", [4.98, 4.98], false],
])("judges the meter in %s at %j", async (id, answers, isAsExpected) =>
  expect(await perform(id, id === "meter-on-supply" ? "empty" : "", { answers })).toMatchObject({ isAsExpected }),
);

it("expects no verdict from a board that is unplugged", async () => {
  const onRemark = ({ line }) => Object.assign(line, { cut: true });
  expect((await perform("unplugged", "", { onRemark })).isAsExpected).toBe(true);
});

it.each([
  [2.5, true],
  [1.2, false],
])("compares the threshold of half the supply with a wiper at %f V", async (wiper, isAsExpected) => {
  const onRemark = ({ insert }) => insert("stuck1=D");
  expect(await perform("threshold", "", { answers: [wiper, 5], onRemark })).toMatchObject({ isAsExpected });
});
