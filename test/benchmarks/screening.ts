/** How often screening holds honest, mixed and remarked lots. Each bench measures pools of parts, and lots are drawn from them. */
import { seededRandom } from "../../src/numbers/random.js";
import { measurerOn, ordinarySettings } from "../support/ordinary-benches.js";
import { honestChip, screenedStatus } from "../support/screened-lots.js";
import { CHIPS } from "../support/sheet-figures.js";

const BENCHES = 75;
const LOTS_ON_A_BENCH = 4;
const SIZES = [3, 8, 32];
const POOL = 36;
const B_SERIES_MARKINGS = ["MC14543B", "CD4543B", "TI-CD4543B"];

/** One bench in three is calibrated. The dies take turns at being the bench's own. */
export async function poolsOn(seed) {
  const measure = await measurerOn(ordinarySettings(seed), { calibrated: seed % 3 === 0 });
  const random = seededRandom(2000 + seed);
  const poolOf = async (count, chip, marked) => {
    const results = [];
    while (results.length < count) results.push(await measure(honestChip(chip, random), { marked, thresholds: false }));
    return results;
  };
  const die = CHIPS[seed % CHIPS.length];
  const strangers = {};
  for (const chip of CHIPS.filter((each) => each !== die)) strangers[chip] = await poolOf(LOTS_ON_A_BENCH, chip, die);
  const remarking = B_SERIES_MARKINGS[Math.floor(seed / 3) % B_SERIES_MARKINGS.length];
  const remarked = await poolOf(POOL, "MM74HC4543", remarking);
  return { die, own: await poolOf(POOL, die, die), strangers, remarking, remarked };
}

function drawn(pool, count, random) {
  const shuffled = pool.map((part) => ({ part, place: random() })).sort((one, other) => one.place - other.place);
  return shuffled.slice(0, count).map(({ part }) => part);
}

const isStopped = ({ holds }) => holds.some(({ kind }) => kind !== "unsettled");
const namesOnly = ({ holds }, serial) => holds.some(({ kind, serials }) => kind === "mixed" && `${serials}` === serial);
const areBothCd4543b = (...chips) => chips.every((chip) => chip.endsWith("CD4543B"));

/** Calls `note` with each row of the table that a lot belongs to, and whether it counts there. */
async function tryLots({ die, own, strangers, remarking, remarked }, other, size, round, random, note) {
  const honest = await screenedStatus(die, drawn(own, size, random));
  note("honest: held", isStopped(honest));
  note("honest: with an outlier flagged", honest.flagged.length > 0);
  const half = size >> 1;
  const shared = [...drawn(other.own, half, random), ...drawn(own, size - half, random)];
  note("honest, on two benches: held", isStopped(await screenedStatus(die, shared)));
  const { holds } = await screenedStatus(remarking, drawn(remarked, size, random));
  note(
    "HC dies marked MC14543B or CD4543B: held",
    holds.some(({ kind }) => kind === "unlike-marking"),
  );
  for (const [chip, pool] of Object.entries(strangers)) {
    const place = Math.floor(size * random());
    const parts = drawn(own, size - 1, random).toSpliced(place, 0, pool[round]);
    const isNamed = namesOnly(await screenedStatus(die, parts), String(place + 1));
    note(`one ${chip} among ${die}`, isNamed);
    if (areBothCd4543b(chip, die)) continue;
    note("one other die: held, and it alone named", isNamed);
    const alone = await screenedStatus(die, [...drawn(other.own, size - 1, random), pool[round]]);
    note("the same, measured alone on another bench", namesOnly(alone, String(size)));
  }
}

export async function screeningRates(benches) {
  const random = seededRandom(4543);
  const rows = new Map();
  for (const [index, bench] of benches.entries()) {
    const other = benches[(index + CHIPS.length) % benches.length];
    for (const [column, size] of SIZES.entries()) {
      const note = (name, counts) => {
        if (!rows.has(name))
          rows.set(
            name,
            SIZES.map(() => []),
          );
        rows.get(name)[column].push(counts);
      };
      for (let round = 0; round < LOTS_ON_A_BENCH; round++) await tryLots(bench, other, size, round, random, note);
    }
  }
  const share = (outcomes) => `${outcomes.filter(Boolean).length} of ${outcomes.length}`;
  const body = [...rows].map(([name, columns]) => [name, ...columns.map(share)]);
  const isPair = ([name]) => name.includes(" among ");
  return [
    ["lots", ...SIZES.map((size) => `${size} parts`)],
    ...body.filter((row) => !isPair(row)),
    ...body.filter(isPair),
  ];
}

export async function screening() {
  const benches = [];
  for (let seed = 1; seed <= BENCHES; seed++) benches.push(await poolsOn(seed));
  return screeningRates(benches);
}
