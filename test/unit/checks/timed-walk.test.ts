import { expect, it } from "vitest";
import { everyTimeableChange, walkThrough } from "../../../src/checks/at-speed/timed-walk.js";
import { TRUTH_TABLE } from "../../support/truth-table.js";

const [BI, PH, LD] = [16, 32, 64];
const heldAfter = (held, vector) => (vector & LD ? vector & 15 : held);
const shown = (held, vector) => Number.parseInt(vector & BI ? "0" : TRUTH_TABLE[held], 2) ^ (vector & PH ? 127 : 0);
const range = (count) => [...Array(count).keys()];

it("makes every change of one input that moves an output, in a third of the standard suite's cycles", () => {
  const walk = walkThrough(everyTimeableChange()).map(({ vector }) => vector);
  const made = new Set();
  expect(walk[0] & LD).toBe(LD);
  walk.reduce((held, to, cycle) => {
    made.add(`${held} ${walk[cycle - 1]} ${to}`);
    return heldAfter(held, to);
  }, undefined);

  const states = range(16).flatMap((held) =>
    range(128).flatMap((from) => (heldAfter(held, from) === held ? [{ held, from }] : [])),
  );
  const visible = states.flatMap(({ held, from }) =>
    range(7)
      .map((bit) => from ^ (1 << bit))
      .filter((to) => shown(held, from) !== shown(heldAfter(held, to), to))
      .map((to) => `${held} ${from} ${to}`),
  );
  expect(states).toHaveLength(1088);
  expect(visible.filter((transition) => !made.has(transition))).toEqual([]);
  expect(walk.length).toBeLessThan(10_026 / 3);
});
