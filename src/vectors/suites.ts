/** The built-in suites. */
import { randomInt } from "node:crypto";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { LD, type Vector } from "../chip/signals.js";
import { SegbenchError } from "../errors/error.js";
import { requireInteger } from "../input/values.js";
import * as section from "./sections.js";
import { batchOf, fixedStimulus, joinedBatches, type Stimulus } from "./stimulus.js";

/** Those that are a list of vectors, which can be written out. */
export const LISTED_SUITE_NAMES = ["quick", "standard", "exhaustive", "random"] as const;
export const SUITE_NAMES = [...LISTED_SUITE_NAMES, "stress"] as const;
export type SuiteName = (typeof SUITE_NAMES)[number];

const RANDOM_PASS = 10_000;
const MAX_SEED = 2 ** 32 - 1;

export function quickVectors(): Vector[] {
  return [...section.truthTable(), ...section.holdAgainstData(), ...section.loadWhileBlanked()];
}

function walk(name: SuiteName, reach: section.Reach): Stimulus {
  const vectors = quickVectors().concat(
    section.movesWhileLoading(reach),
    section.movesWhileHolding(reach),
    section.loadsFromEveryState(reach),
    section.lcdDrive(),
  );
  return { ...fixedStimulus(name, joinedBatches([batchOf(vectors), ...section.longHolds()])), thorough: true };
}

/** LD is high in one cycle of four, so that held codes live long enough to be disturbed. */
function randomSuite(seed: number): Stimulus {
  const generator = xoroshiro128plus(seed);
  generator.jump();
  const next = (_: number, index: number): Vector => {
    const bits = generator.next() >>> 24;
    return (bits & ~(LD | 0x80)) | (index === 0 || bits >= 0xc0 ? LD : 0);
  };
  return {
    name: "random",
    seed,
    length: RANDOM_PASS,
    pass: () => [{ vectors: new Uint8Array(RANDOM_PASS).map(next) }],
  };
}

export function suite(name: SuiteName, seed?: number): Stimulus {
  const chosenSeed = (): number => requireInteger("The seed", seed ?? randomInt(MAX_SEED), 0, MAX_SEED);
  if (name === "random") return randomSuite(chosenSeed());
  if (name === "stress") return { ...walk(name, section.oneInputAway), seed: chosenSeed(), isStress: true };
  if (seed !== undefined)
    throw new SegbenchError("usage", `A seed goes with the random suite or the stress suite, not with "${name}".`);
  if (name === "quick") return fixedStimulus(name, [batchOf(quickVectors())]);
  if (name === "standard") return walk(name, section.oneInputAway);
  if (name === "exhaustive") return walk(name, section.anyVector);
  throw new SegbenchError("usage", `Unknown suite "${name}". The suites are ${SUITE_NAMES.join(", ")}.`);
}
