/** A simulated chip with an inside, watched at its pins. The typical figures are the MC14543B's sheet's. */
import { describe, expect, it } from "vitest";
import { BI, LD, PH } from "../../../src/chip/signals.js";
import { SimulatedChip } from "../../../src/virtual/chip/chip.js";
import { parseChip } from "../../../src/virtual/chip/defects.js";
import { TRUTH_TABLE } from "../../support/truth-table.js";

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const CODES = [...TRUTH_TABLE.keys()];
const DATA_CHANGES = [0, PH].flatMap((phase) =>
  CODES.flatMap((code) => [1, 2, 4, 8].map((bit) => [LD | phase | code, LD | phase | (code ^ bit)])),
);

/** The times at which each output turns, the levels at the end, and the charge. Its outputs are too strong to add a delay. */
function watch(description) {
  const chip = new SimulatedChip(parseChip(`${description} drive=100000`));
  const levelsAt = (now) => [0, 1, 2, 3, 4, 5, 6].map((bit) => chip.output(now, bit));
  let start = 0;
  chip.wake(start, 0);
  return (from, to) => {
    start += 20_000;
    chip.drive(start - 10_000, from);
    let levels = levelsAt(start);
    const pf = chip.drive(start, to);
    const turns = levels.map(() => []);
    for (let now = chip.nextChangeAfter(start); Number.isFinite(now); now = chip.nextChangeAfter(now)) {
      for (const [bit, level] of levelsAt(now).entries()) if (level !== levels[bit]) turns[bit].push(now - start);
      levels = levelsAt(now);
    }
    return { turns, levels, pf };
  };
}

function delaysTo(level, responses) {
  return responses.flatMap(({ turns, levels }) =>
    turns.flatMap((times, bit) => (times.length === 1 && levels[bit] === level ? times : [])),
  );
}

const responsesOf = (description) => {
  const respond = watch(description);
  return DATA_CHANGES.map((change) => respond(...change));
};
const glitchesIn = (responses) => responses.flatMap(({ turns }) => turns.filter(({ length }) => length === 2));

describe.each(SEEDS)("die=%i", (seed) => {
  const responses = responsesOf(`MC14543B die=${seed}`);

  it("ends each transition as the truth table says", () =>
    expect(responses.slice(0, 64).map(({ levels }) => levels.join(""))).toEqual(
      DATA_CHANGES.slice(0, 64).map(([, to]) => TRUTH_TABLE[to & 15]),
    ));

  it("takes the typical delay on its slowest transition, and a good deal less on its quickest", () => {
    for (const [level, typicalNs] of [505, 605].entries()) {
      const delays = delaysTo(level, responses);
      expect(Math.max(...delays)).toBeCloseTo(typicalNs, 1);
      expect(Math.min(...delays) / typicalNs).toSatisfy((share) => share > 0.5 && share < 0.85);
    }
  });

  it("glitches on some transitions, and never for longer than its slowest delay", () => {
    expect(glitchesIn(responses).length).toBeGreaterThan(0);
    expect(Math.max(...glitchesIn(responses).flat())).toBeLessThanOrEqual(605);
  });

  it("switches a quarter to two thirds of the sheet's 145 pF while it is blanked", () => {
    const respond = watch(`MC14543B die=${seed}`);
    const periods = [1, 2, 4, 8].map((bit) => respond(LD | BI, LD | BI | bit).pf + respond(LD | BI | bit, LD | BI).pf);
    expect(periods.reduce((sum, pf) => sum + pf) / 4 / 145).toSatisfy((share) => share > 0.24 && share < 0.67);
  });
});

it("a chip without an inside is its data sheet", () => {
  const responses = responsesOf("MC14543B");
  expect(new Set(delaysTo(1, responses).map(Math.round))).toEqual(new Set([605]));
  expect(glitchesIn(responses)).toEqual([]);
});

it("a stuck output does not glitch", () =>
  expect(responsesOf("MC14543B die=1 stuck0=c").flatMap(({ turns }) => turns[2])).toEqual([]));

it.each(["die=0", "die=1.5", "vt=0", "vt=2.5"])("refuses %s", (word) =>
  expect(() => parseChip(word)).toThrow(/cannot be/),
);
