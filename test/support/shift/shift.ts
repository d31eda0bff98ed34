/** One seeded shift: an operator works a tray through a station while things go wrong, and the record is then audited. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { mersenne } from "pure-rand/generator/mersenne";
import { faultsOf } from "./audit.js";
import { Hands } from "./hands.js";
import { Operator } from "./operator.js";
import { RouteScreen } from "./screens.js";
import { drawTray } from "./tray.js";
import { LOT, Workshop } from "./workshop.js";

const MOST_MOVES = 250;
const MOST_MISHAPS = 5;
const CHANCE_OF_MISHAP = { betweenMoves: 0.05, inTest: 0.25 };
const MISHAPS = ["unplug", "brown-out", "reload", "restart", "kill"];

function diceFrom(seed) {
  const generator = mersenne(seed);
  const fraction = () => uniformFloat64(generator);
  return { chance: (share) => fraction() < share, pick: (choices) => choices[Math.floor(fraction() * choices.length)] };
}

class Shift {
  story = [];
  mishaps = [];

  constructor(dice, workshop, screen, habits, tray) {
    Object.assign(this, { dice, workshop, screen, habits });
    this.hands = new Hands(workshop, screen, this.story);
    this.operator = new Operator({ tray, hands: this.hands, dice, habits });
  }

  async run() {
    const { places } = this.operator;
    const idle = new Set();
    for (let moves = 0; idle.size < places.length; moves++) {
      if (moves > MOST_MOVES) throw new Error("The operator is going round in circles.");
      const place = this.dice.pick(places.filter((each) => !idle.has(each)));
      if (await this.attend(place)) idle.clear();
      else idle.add(place);
    }
  }

  /** False if there was nothing to do at that bench. */
  async attend(place) {
    const { screen, operator } = this;
    const { index, board } = place;
    const isTesting = () => screen.bench(index).inspection?.prompt?.kind === "testing";
    await screen.until(() => isTesting() === (board.underTest !== undefined));
    if (board.underTest !== undefined) return this.watchTest(place);
    const card = await screen.readCard(index);
    if (!card.prompt || !board.link) return this.bringBack(place);
    if (card.prompt.startsWith("Testing")) return true;
    this.story.push(`${index + 1}:     "${[card.prompt, card.notice].filter(Boolean).join(" | ")}"`);
    operator.learnFrom(card, place);
    await this.requireTrueVerdict(place);
    if (place.job && this.isMishapDue(CHANCE_OF_MISHAP.betweenMoves))
      return this.befall(place, this.dice.pick(MISHAPS));
    const hasMoved = await operator.move(place, card);
    operator.learnFrom(await screen.readCard(index), place);
    return hasMoved;
  }

  /** A pass may fill the card only over the chip that earned it. A request takes as long as the card may lag. */
  async requireTrueVerdict(place) {
    for (let tries = 0; tries < 10; tries++) {
      const { socket, last } = this.screen.bench(place.index).inspection ?? {};
      if (socket !== "tested-chip" || last?.verdict !== "pass" || place.board.chip?.name === last.serial) return;
      await this.hands.untilLookedAt(place);
      await this.screen.readLot();
    }
    throw new Error(`The card shows another chip's pass over ${place.board.chip}.`);
  }

  isMishapDue(chance) {
    return this.mishaps.length < MOST_MISHAPS && this.dice.chance(chance);
  }

  async watchTest(place) {
    const { screen, dice, operator } = this;
    const { index, board } = place;
    const [next] = operator.tray;
    const isOnlyBench = operator.places.length === 1;
    if (next?.hasSerial && board.seesChips && isOnlyBench && !next.wasScannedEarly && dice.chance(0.15)) {
      this.story.push(`${index + 1}: scans ${next} during the test`);
      next.wasScannedEarly = await screen.scan(index, next.name);
    }
    if (this.isMishapDue(CHANCE_OF_MISHAP.inTest)) return this.befall(place, dice.pick([...MISHAPS, "stop", "stop"]));
    const before = screen.promptKey(index);
    board.letTestEnd();
    await screen.until(() => screen.promptKey(index) !== before && !screen.bench(index).inspection.heldScans?.length);
    operator.learnFrom(await screen.readCard(index), place);
    return this.hands.untilLookedAt(place);
  }

  async befall(place, mishap) {
    const { screen, workshop } = this;
    const { index, board } = place;
    const before = screen.promptKey(index);
    this.mishaps.push(mishap);
    this.story.push(`${index + 1}: ${mishap.toUpperCase()}`);
    if (mishap === "brown-out" && board.underTest === undefined) return this.brownOutBetweenTests(place);
    if (mishap === "stop") await screen.stop(index);
    if (mishap === "unplug" || mishap === "brown-out") board.fail(mishap === "unplug" ? "disconnected" : "link");
    if (mishap === "restart" || mishap === "kill") {
      await workshop.restart({ isKilled: mishap === "kill" });
      // An overrule that waits is the one thing that the store does not keep.
      for (const { job } of this.operator.places) if (job?.chip.outcomes.length === 1) job.chip.wasOverruled = false;
    }
    if (["reload", "restart", "kill"].includes(mishap)) await screen.load();
    else await screen.until(() => screen.promptKey(index) !== before);
    if (mishap !== "reload" && mishap !== "stop") this.maybeSwapUnseen(place);
    return true;
  }

  brownOutBetweenTests(place) {
    place.board.resetUnnoticed();
    this.maybeSwapUnseen(place);
    return this.hands.untilLookedAt(place);
  }

  /** An operator who is about to take a chip out does not wait for the bench to be back. */
  maybeSwapUnseen(place) {
    const { job, board } = place;
    const isNextInHand = job && !job.way && job.chip.testsBegun === 0 && job.chip.kind !== "bent";
    const mayGoInUnnamed = !(job?.chip.hasSerial && this.habits.auto);
    if (!isNextInHand || !mayGoInUnnamed || !board.chip || board.chip === job.chip || this.dice.chance(0.5)) return;
    this.story.push(`${place.index + 1}: meanwhile swaps ${board.chip} for ${job.chip}`);
    board.chip = job.chip;
  }

  /** Plugs the bench in, and puts it on the lot, as far as either is needed. */
  async bringBack(place) {
    const { screen } = this;
    const { index, board } = place;
    board.isPlugged = true;
    while (!board.link || screen.bench(index).state !== "ready") await screen.post(index, "connect");
    if (!screen.bench(index).inspection) {
      // To tick Start by itself is to start the chip that is in, and nobody does that to one that they came to test again.
      if (this.habits.auto && place.job?.way && board.chip) board.chip = null;
      await screen.join(index, this.habits.auto);
    }
    await screen.until(() => screen.promptKey(index));
    return this.hands.untilLookedAt(place);
  }
}

/** Gives what is wrong with the record, the shift's story, and what it was made of. `setting` goes to the workshop. */
export async function runShift(seed, { screenFor = (workshop) => new RouteScreen(workshop), ...setting } = {}) {
  const dice = diceFrom(seed);
  const { benches = dice.pick([1, 1, 2]), seesChips = dice.chance(0.75) } = setting;
  const habits = { auto: seesChips && dice.chance(0.5), isHurried: dice.chance(0.4) };
  const tray = drawTray(dice, dice.pick([3, 4, 5, 6]), dice.chance(0.55));
  const folder = mkdtempSync(join(tmpdir(), "segbench-shift-"));
  const workshop = new Workshop({ ...setting, folder, benches, seesChips });
  const screen = screenFor(workshop);
  const shift = new Shift(dice, workshop, screen, habits, tray);
  const about = { seed, benches, seesChips, hasSerials: tray[0].hasSerial, ...habits };
  const outcome = (faults, verdict = undefined) => ({
    ...about,
    faults,
    verdict,
    chips: tray,
    story: shift.story,
    mishaps: shift.mishaps,
  });
  await workshop.start();
  try {
    const plan = { size: "100", sample: String(tray.length), accept: String(dice.pick([0, 0, 1, 2])) };
    await workshop.ask("lots", { name: LOT, part: "MC14543B", ...plan });
    await screen.load();
    await shift.run();
    const record = await workshop.record();
    return outcome(faultsOf(tray, record), record.status.verdict);
  } catch (error) {
    return outcome([`The shift did not end. ${error.message}`]);
  } finally {
    await screen.close();
    await workshop.running.close();
    rmSync(folder, { recursive: true });
  }
}

/** For an assertion: nothing for a sound shift, and otherwise its faults with its whole story. */
export function complaintsOf({ faults, story, chips: _, ...about }) {
  return faults.length === 0 ? [] : [[JSON.stringify(about), ...story, ...faults].join("\n")];
}
