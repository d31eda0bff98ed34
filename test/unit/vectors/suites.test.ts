import { describe, expect, it } from "vitest";
import { unpackInputs } from "../../../src/chip/signals.js";
import { suite } from "../../../src/vectors/suites.js";
import { CATALOGUE } from "../../support/catalogue.js";
import { catcher, detectable, FOUR_VECTORS, GATE_FAULTS } from "../../support/fault-coverage.js";
import { TRUTH_TABLE } from "../../support/truth-table.js";

/** Each cycle, with the latch before and after it, and whether the latch is then shown before the next load. */
function walk(name) {
  let held = -1;
  const cycles = [...suite(name).pass()].flatMap(({ vectors, restMs }) =>
    [...vectors].map((vector, index) => {
      const { code, ld, bi, ph } = unpackInputs(vector);
      const before = held;
      if (ld) held = code;
      return { code, ld, bi, ph, key: vector, before, held, restMs: index ? 0 : (restMs ?? 0) };
    }),
  );
  for (let index = cycles.length - 1; index >= 0; index--) {
    const [cycle, next] = [cycles[index], cycles[index + 1]];
    cycle.seen = !cycle.bi || (next !== undefined && !next.ld && next.seen);
    cycle.previous = cycles[index - 1];
  }
  return cycles;
}

const distinct = (cycles, name) => new Set(cycles.map(name)).size;
const transition = (cycle) => `${cycle.before} ${cycle.previous.key} ${cycle.key}`;
const changedInputs = (cycle) => (cycle.key ^ cycle.previous.key).toString(2).replaceAll("0", "").length;

describe("quick", () => {
  const cycles = walk("quick");

  it("has all 128 input combinations in at most 400 cycles", () => {
    expect(cycles.length).toBeLessThanOrEqual(400);
    expect(distinct(cycles, (cycle) => cycle.key)).toBe(128);
  });

  it("shows every code held against all data", () => {
    expect(
      distinct(
        cycles.filter(({ ld, bi }) => !ld && !bi),
        ({ held, code }) => `${held} ${code}`,
      ),
    ).toBe(256);
  });
});

describe("standard", () => {
  const cycles = walk("standard");
  const seen = cycles.slice(1).filter((cycle) => cycle.seen);

  it("sees all 1,088 states and 7,616 single-input transitions in at most 11,000 cycles", () => {
    expect(cycles.length).toBeLessThanOrEqual(11_000);
    expect(distinct(seen, (cycle) => `${cycle.held} ${cycle.key}`)).toBe(1088);
    expect(
      distinct(
        seen.filter((cycle) => changedInputs(cycle) === 1),
        transition,
      ),
    ).toBe(7616);
  });

  it("sees every load, blanked ones too, over a code that looks different", () => {
    const loads = seen.filter(
      ({ ld, previous, before, held }) => ld && !previous.ld && TRUTH_TABLE[before] !== TRUTH_TABLE[held],
    );
    expect(distinct(loads, (cycle) => cycle.key)).toBe(64);
  });

  it("runs Ph as a square wave on every code", () => {
    const togglesOnly = (cycle) =>
      cycle.previous && !cycle.bi && changedInputs(cycle) === 1 && cycle.ph !== cycle.previous.ph;
    const waves = cycles.filter((_, index) => index >= 8 && cycles.slice(index - 8, index).every(togglesOnly));
    expect(distinct(waves, (cycle) => cycle.previous.held)).toBe(16);
  });

  it("holds each latch bit both ways for 100 ms, where a slip would show", () => {
    const rests = cycles.filter(({ restMs, ld, bi, previous }) => restMs >= 100 && !ld && !bi && !previous.ld);
    const bits = rests.flatMap(({ held }) =>
      [1, 2, 4, 8].filter((bit) => TRUTH_TABLE[held] !== TRUTH_TABLE[held ^ bit]).map((bit) => `${bit} ${held & bit}`),
    );
    expect(new Set(bits).size).toBe(8);
  });

  it("catches a stuck-at fault on any gate, exactly where that can be seen at the pins", async () => {
    const catches = catcher(suite("standard"));
    for (const design of GATE_FAULTS)
      expect(await catches(design), JSON.stringify(design.stuck)).toBe(detectable(design));
  });

  it("catches every defect of the catalogue, and no sound part", async () => {
    const catches = catcher(suite("standard"));
    for (const { chip } of CATALOGUE) expect(await catches(chip), chip).toBe(true);
    for (const part of ["MC14543B", "CD4543B", "HEF4543B", "MM74HC4543"]) expect(await catches(part)).toBe(false);
  });
});

it("four vectors miss what they never exercise", async () => {
  const catches = catcher(FOUR_VECTORS);
  expect([await catches("stuck0=c"), await catches("stuck0=BI"), await catches("latch=transparent")]).toEqual([
    true,
    false,
    false,
  ]);
});

it("exhaustive sees all 139,264 transitions in at most 225,000 cycles", () => {
  const cycles = walk("exhaustive");
  expect(cycles.length).toBeLessThanOrEqual(225_000);
  expect(
    distinct(
      cycles.slice(1).filter((cycle) => cycle.seen),
      transition,
    ),
  ).toBe(139_264);
});

it("random replays from its seed, reaches every input, and goes on from pass to pass", () => {
  const passes = (seed) => {
    const stimulus = suite("random", seed);
    return [0, 1].map(() => [...stimulus.pass()][0].vectors);
  };
  const [first, second] = passes(7);
  expect(passes(7)).toEqual([first, second]);
  expect(second).not.toEqual(first);
  expect(passes(8)[0]).not.toEqual(first);
  expect(new Set(first).size).toBe(128);
});
