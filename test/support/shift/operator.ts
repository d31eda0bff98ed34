/**
 * A person with a tray of chips. They know which chip is in their hand, and nothing of the station but what its screen says.
 * Before each move they read the bench's card, and do what it tells them. They answer every question truthfully.
 */

const QUESTIONS = [
  { words: /^Is it part (\S+) that has failed\?/, isYes: (name, { job }) => job?.chip.name === name },
  { words: /been swapped for (\S+)\?$/, isYes: (name, { board }) => board.chip?.name === name },
  {
    words: /^Part (\S+) has been tested before/,
    isYes: (name, { job, board }) => (job?.chip ?? board.chip)?.name === name,
  },
  { words: /(?:same chip, part|socket part) (\S+?)\?/, isYes: (name, { board }) => board.chip?.name === name },
];
const ASKS_FOR_PART = /^(Insert|Reseat|The test of) (?:part (\S+?)|the part)(?:\.|,| was cut short)/;
const ASKS_TO_SETTLE = /[Ss]ettle part (\S+): /;

export class Operator {
  /**
   * `habits` are `auto`, and `isHurried` for one who may go on to the next chip when a test was cut short, and may leave
   * unsettled parts as they are. `hands` has the moves, and `log` takes a line for each.
   */
  constructor({ tray, hands, dice, habits }) {
    Object.assign(this, { chips: tray, tray: [...tray], hands, dice, habits });
    this.places = hands.boards.map((board, index) => ({ board, index, job: undefined, lastSeenAt: undefined }));
  }

  named(name) {
    return this.chips.find((chip) => chip.name === name);
  }

  /** Writes the station's number on the chip that it was given to, and notes what was said of that chip. */
  learnFrom({ prompt, last }, place) {
    const chip = place.job?.chip;
    const isNews = last && last.at !== place.lastSeenAt;
    const [, verb, asked] = ASKS_FOR_PART.exec(prompt) ?? [];
    const name = [verb !== "Insert" && asked, isNews && last.serial].find((each) => each && !this.named(each));
    if (isNews) place.lastSeenAt = last.at;
    if (asked && this.named(asked)) this.named(asked).wasAskedFor = true;
    if (!chip) return;
    if (name && !chip.name) chip.name = name;
    if (isNews && last.verdict !== "error" && last.serial === chip.name) place.job.hasVerdict = true;
  }

  /** Makes one move at that bench. False if there is nothing left to do there. */
  async move(place, card) {
    const { prompt } = card;
    if (prompt.includes("?")) return this.answer(place, prompt);
    const [, verb, name] = ASKS_FOR_PART.exec(prompt) ?? [];
    const asked = name === undefined ? place.job?.chip : this.named(name);
    const mayGoOnPastIt = verb === "The test of" && this.isPassingBy(place, asked);
    if (verb && asked && !mayGoOnPastIt && !this.isElsewhere(asked, place)) return this.serve(place, card, asked, verb);
    if (place.job && this.isDone(place.job) && !this.takesUpSettling(place, prompt)) place.job = undefined;
    place.job ??= await this.nextJob(place);
    return place.job !== undefined && this.work(place, card);
  }

  answer(place, prompt) {
    const question = QUESTIONS.find(({ words }) => words.test(prompt));
    if (!question) throw new Error(`The operator cannot answer "${prompt}"`);
    const [, name] = question.words.exec(prompt);
    if (question.isYes(name, place)) return this.hands.press(place, "Yes");
    const wouldCountAgain = /same chip.*If not, it is a new part/.test(prompt) && place.board.chip?.name !== undefined;
    return this.hands.press(place, wouldCountAgain ? "Cancel" : "No");
  }

  isElsewhere(chip, place) {
    return this.places.some((other) => other !== place && (other.job?.chip === chip || other.board.chip === chip));
  }

  /** A hurried operator sometimes takes a chip whose test was cut short for done, and begins on the next. */
  isPassingBy(place, chip) {
    if (chip?.name === undefined) return false;
    if (place.job?.chip === chip && this.habits.isHurried && this.tray.length > 0 && this.dice.chance(0.3)) {
      chip.wasPassedBy = true;
      place.job = this.jobFor(this.tray.shift());
    }
    return chip.wasPassedBy && place.job !== undefined && place.job.chip !== chip;
  }

  jobFor(chip, more = {}) {
    return { chip, testsBefore: chip.testsBegun, scansFirst: this.dice.chance(0.5), ...more };
  }

  /** A card that asks for the next part says that the last one is dealt with, unless that was never found. */
  isDone({ chip, testsBefore, hasVerdict }) {
    return hasVerdict || (chip.testsBegun > testsBefore && chip.kind !== "dead");
  }

  takesUpSettling(place, prompt) {
    const [, name] = ASKS_TO_SETTLE.exec(prompt) ?? [];
    const { chip } = place.job;
    if (name === undefined || chip.name !== name || place.board.chip !== chip || this.dice.chance(0.5)) return false;
    place.job = this.jobFor(chip, { way: chip.outcomes.length > 1 ? "fail by hand" : "Retest" });
    return true;
  }

  async nextJob(place) {
    const { dice, tray, habits } = this;
    const isAtHand = (chip) => chip !== undefined && !this.isElsewhere(chip, place);
    const dirty = this.chips.find((chip) => chip.kind === "dirty at first" && chip.outcomes.length === 1 && chip.name);
    if (isAtHand(dirty) && dice.chance(0.5)) return this.jobFor(dirty, { way: "overrule" });
    if (tray.length > 0 && dice.chance(0.7)) return this.jobFor(tray.shift());
    const { unsettled, isHeld } = await this.hands.screen.readLot();
    const owed = unsettled.map((name) => this.named(name)).find(isAtHand);
    if (!owed || (habits.isHurried && dice.chance(0.5))) return tray.length > 0 ? this.jobFor(tray.shift()) : undefined;
    if (owed.outcomes.length > 1 && owed.kind === "doubtful")
      return this.jobFor(owed, { way: "fail on its own screen" });
    // Earlier advice was to put the chip in first, and people keep their habits.
    const mayGoInFirst = isHeld || owed.hasSerial;
    return this.jobFor(owed, { way: dice.pick(["scan", "test again", mayGoInFirst ? "put in, then scan" : "scan"]) });
  }

  /** The card names the part that the next test is for. */
  serve(place, card, chip, verb) {
    const { hands, dice, habits } = this;
    if (place.job?.chip !== chip) this.turnTo(place, chip);
    const { job, board } = place;
    const isHopeless = chip.kind === "bent" || (verb === "Reseat" && chip.outcomes.length > 1 && job.hasReseated);
    if (isHopeless) return this.failByHand(place, card);
    if (board.chip !== chip) return board.chip ? hands.takeOut(place) : hands.putIn(place, chip);
    if (verb !== "Insert" && !job.hasReseated && (verb === "Reseat" || dice.chance(0.3))) {
      job.hasReseated = true;
      return hands.takeOut(place);
    }
    return hands.press(place, verb !== "Insert" && dice.chance(habits.auto ? 0.3 : 0.5) ? "Retest" : "Start");
  }

  /** A chip that was in hand and has not been begun goes back on top of the tray. */
  turnTo(place, chip) {
    const inHand = place.job?.chip;
    if (inHand && !inHand.wasAskedFor && inHand.testsBegun === 0) this.tray.unshift(inHand);
    this.tray = this.tray.filter((each) => each !== chip);
    place.job = this.jobFor(chip);
  }

  /** The dialog's title says which part it means, and nobody fails another than their own. */
  failByHand(place, { toFail }) {
    const { chip } = place.job;
    if (!toFail || toFail === chip.name) return this.hands.failByHand(place, chip, toFail);
    return place.board.chip ? this.hands.takeOut(place) : this.hands.press(place, "Set aside");
  }

  /** The card asks for no part in particular, or for one that was passed by. */
  async work(place, card) {
    const { hands, habits, dice } = this;
    const { job, board } = place;
    // Without a serial on it, a chip goes in first only for as long as the hold asks for it.
    const mayGoInUnasked = job.way === "put in, then scan" && !job.chip.hasSerial && board.chip !== job.chip;
    if (mayGoInUnasked && !(await hands.screen.readLot()).isHeld) job.way = "scan";
    const { chip, way = chip.hasSerial ? "scan" : "number" } = job;
    if (way === "Retest") return hands.press(place, "Retest");
    if (way === "fail on its own screen") {
      job.hasVerdict = true;
      return hands.failOnItsOwnScreen(chip);
    }
    if (way === "fail by hand" || (way === "number" && chip.kind === "bent")) return this.failByHand(place, card);

    const mayStayIn =
      board.seesChips && board.chip?.showsDiodes && (card.toFail || !card.last) && way !== "put in, then scan";
    const saysWhichFirst = way !== "number" && way !== "put in, then scan";
    const isNamedFirst = saysWhichFirst && (job.scansFirst || habits.auto || way !== "scan" || chip.kind === "bent");
    const isNamedEarly = isNamedFirst && mayStayIn && dice.chance(0.4);
    if (board.chip && board.chip !== chip && !isNamedEarly) return hands.takeOut(place);
    if (!board.chip && !isNamedFirst) return hands.putIn(place, chip);
    if (way === "number") return hands.press(place, "Start");
    if (way === "overrule") return hands.overrule(place, chip);
    return way === "test again" ? hands.testAgain(place, chip) : hands.scan(place, chip);
  }
}
