/** How often screened lots are held: honest ones of real dies, remarked ones, and ones with an odd part. */
import { OF_ONE_DIE } from "../../src/budget/likeness.js";
import { compareWithParts, differencesIn } from "../../src/checks/reference/comparisons.js";
import { comparedWithEarlier } from "../../src/inspection/earlier-lots.js";
import { seededRandom } from "../../src/numbers/random.js";
import { describePart, drawHcLot, drawLot, drawPart, HC_CORNERS } from "../support/genuine-parts.js";
import { measurerOn, ordinarySettings, shieldSettings } from "../support/ordinary-benches.js";
import { nearTypicalChip, screenedStatus } from "../support/screened-lots.js";
import { CHIPS } from "../support/sheet-figures.js";
import { share } from "./fairness.js";

/** One in four is a shield. */
const BENCHES = 400;
const SIZES = [3, 8, 32];
const POOL = 32;
const B_MARKINGS = ["MC14543B", "CD4543B", "TI-CD4543B", "HEF4543B", "TC4543BP"];
const CORNERS = Object.keys(HC_CORNERS);

const measurerFor = (seed) =>
  measurerOn((seed % 4 === 3 ? shieldSettings : ordinarySettings)(seed), { calibrated: seed % 8 < 4 });

/** Measures a bench's parts. The slower studies take turns, on one bench in thirteen each. */
export async function poolsOn(seed) {
  const [measure, random] = [await measurerFor(seed), seededRandom(2000 + seed)];
  const die = CHIPS[seed % CHIPS.length];
  const others = CHIPS.filter((chip) => chip !== die);
  const measured = async (chips, { marked = die, on = measure } = {}) => {
    const results = [];
    for (const chip of chips) results.push(await on(chip, { marked }));
    return results;
  };
  const partsOf = (lot, count) => Array.from({ length: count }, () => describePart(drawPart(lot, random)));
  const lot = drawLot(die, random);
  const [corner, remarking] = [CORNERS[seed % 3], B_MARKINGS[Math.floor(seed / 3) % B_MARKINGS.length]];
  const pools = {
    die,
    own: await measured(partsOf(lot, POOL)),
    strangers: await measured(others.flatMap((chip) => partsOf(drawLot(chip, random), 1))),
    corner,
    remarking,
    remarked: await measured(partsOf(drawHcLot(corner, random), 3), { marked: remarking }),
  };
  const turns = [
    async () => ({ elsewhere: await measured(partsOf(lot, POOL / 2), { on: await measurerFor(seed + BENCHES + 1) }) }),
    async () => ({ scatter: 8, scattered: await measured(partsOf({ ...lot, scatter: 0.08 }, POOL)) }),
    async () => ({ scatter: 12, scattered: await measured(partsOf({ ...lot, scatter: 0.12 }, POOL)) }),
    async () => ({
      nearTypical: await measured(Array.from({ length: POOL }, () => nearTypicalChip(die, random))),
      typicalStrangers: await measured([...others, ...others].map((chip) => nearTypicalChip(chip, random))),
    }),
  ];
  return { ...pools, ...(await turns[seed % 13]?.()) };
}

/** No two have a part in common. */
const lotsOf = (pool, size) =>
  Array.from({ length: Math.floor(pool.length / size) }, (_, index) => pool.slice(index * size, (index + 1) * size));

/** With a plan that allows no failure, a part that did not pass stops the lot too. */
async function isStopped(die, parts) {
  return parts.some(({ verdict }) => verdict !== "pass") || (await screenedStatus(die, parts)).holds.length > 0;
}

async function isNamedAlone(die, usual, stranger) {
  const { holds } = await screenedStatus(die, [...usual, stranger]);
  return holds.some(({ kind, serials }) => kind === "mixed" && `${serials}` === String(usual.length + 1));
}

/** Calls `note` with each row of the table that a lot belongs to, and whether it counts there. */
async function tryLots(pools, size, note) {
  const { die, own, strangers, corner, remarking, remarked, elsewhere, scatter, scattered = [] } = pools;
  const others = CHIPS.filter((chip) => chip !== die);
  for (const parts of lotsOf(own, size)) {
    const { holds, flagged, cautions } = await screenedStatus(die, parts);
    note("honest: held, for any reason", await isStopped(die, parts));
    note(
      "honest: held by the screening",
      holds.some(({ kind }) => kind !== "unsettled"),
    );
    note("honest: an outlier is flagged", flagged.length > 0);
    note("honest: warned of as another die", /"code":"(resembles|hc-die|low-cutoff)/.test(JSON.stringify(cautions)));
  }
  const half = size >> 1;
  if (elsewhere)
    note("honest, on two benches: held", await isStopped(die, [...elsewhere.slice(0, half), ...own.slice(half, size)]));
  for (const parts of lotsOf(scattered, size)) note(`scattered by ${scatter}%: held`, await isStopped(die, parts));
  if (size === remarked.length) {
    const isHeld = (await screenedStatus(remarking, remarked)).holds.some(({ kind }) => kind === "unlike-marking");
    note(`HC dies of the ${corner} corner: held`, isHeld);
    note(`HC dies marked ${remarking}: held`, isHeld);
  }
  for (const suspect of own.slice(size, size + 8)) {
    const differences = differencesIn(compareWithParts(suspect, own.slice(0, size), OF_ONE_DIE));
    note("honest, as references: another part of the lot is different", differences.length > 0);
  }
  if (elsewhere && size < POOL) {
    const [earlier, later] = [
      await screenedStatus(die, own.slice(0, size)),
      await screenedStatus(die, elsewhere.slice(0, size)),
    ];
    note(
      "honest: unlike an earlier lot of its die, from another bench",
      comparedWithEarlier(later, [earlier]).unlikeEarlier.length > 0,
    );
  }
  for (const stranger of strangers)
    note("one real die of another part: named alone", await isNamedAlone(die, own.slice(1, size), stranger));
  for (const [index, stranger] of pools.typicalStrangers?.entries() ?? []) {
    const isOfSameCode = [die, others[index % others.length]].every((chip) => chip.endsWith("CD4543B"));
    const row = `near typical, one ${isOfSameCode ? "CD4543B of the other maker" : "die of another part"}: named alone`;
    note(row, await isNamedAlone(die, pools.nearTypical.slice(1, size), stranger));
  }
}

/** `benches` gives the pools of one bench after another. */
export async function screeningRates(benches) {
  const rows = new Map();
  for await (const pools of benches) {
    for (const [column, size] of SIZES.entries()) {
      await tryLots(pools, size, (name, counts) => {
        if (!rows.has(name))
          rows.set(
            name,
            SIZES.map(() => []),
          );
        rows.get(name)[column].push(counts);
      });
    }
  }
  const cell = (outcomes) => (outcomes.length > 0 ? share(outcomes, Boolean) : "");
  const body = [...rows].map(([name, columns]) => [name, ...columns.map(cell)]);
  return [
    ["lots", ...SIZES.map((size) => `${size} parts`)],
    ...body.sort(([one], [other]) => one.localeCompare(other)),
  ];
}

async function* everyBench() {
  for (let seed = 1; seed <= BENCHES; seed++) yield await poolsOn(seed);
}

export const screening = () => screeningRates(everyBench());
