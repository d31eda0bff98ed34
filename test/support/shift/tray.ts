/** Physical chips, each of which knows what it does on a bench and what it deserves. */

/** What each kind gives in its first test and in later ones, and the standings that are its own. */
const KINDS = {
  good: { gives: ["pass"], deserves: ["pass"] },
  bad: { gives: ["fail"], deserves: ["fail"] },
  doubtful: { gives: ["inconclusive"], deserves: ["unsettled", "fail"] },
  "doubtful at first": { gives: ["inconclusive", "pass"], deserves: ["unsettled", "fail", "pass"] },
  "dirty at first": { gives: ["fail", "pass"], deserves: ["fail", "pass"] },
  "reversed at first": { gives: ["reversed-or-shorted", "pass"], deserves: ["pass"] },
  shorted: { gives: ["reversed-or-shorted"], deserves: ["fail"] },
  dead: { gives: ["empty-socket"], deserves: ["fail"] },
  /** It cannot be put in. */
  bent: { gives: [], deserves: ["fail"] },
};
const MIX = ["good", "good", "good", "good", ...Object.keys(KINDS)];

export class Chip {
  testsBegun = 0;
  /** What each test that ran to its end gave. */
  outcomes = [];

  /** `name` is its printed serial, or the number that the operator writes on it once the station has given one. */
  constructor(id, kind, hasSerial) {
    Object.assign(this, { id, kind, hasSerial, name: hasSerial ? `SN${id}` : undefined, ...KINDS[kind] });
    this.showsDiodes = kind !== "dead";
  }

  test() {
    this.outcomes.push(this.gives[this.outcomes.length] ?? this.gives.at(-1));
    return this.outcomes.at(-1);
  }

  toString() {
    return `chip ${this.id} (${this.kind}${this.name ? `, ${this.name}` : ""})`;
  }
}

export function drawTray(dice, count, hasSerials) {
  return Array.from({ length: count }, (_, index) => new Chip(index + 1, dice.pick(MIX), hasSerials));
}
