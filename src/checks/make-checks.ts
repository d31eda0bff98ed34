/** Makes the checks of the table that were asked for and that the bench can make, and lists the others as skipped. */

import { throwIfAborted } from "../errors/error.js";
import { type Capability, capabilitiesOf } from "../hardware/capabilities.js";
import { LEAST_SAFE_OHMS } from "../hardware/fixture.js";
import type { Check } from "../results/verdict.js";
import { limitIn } from "./figures/figure.js";
import { type LeftOut, leftOut, OLD_FIRMWARE, withoutLimits } from "./not-tested.js";
import type { AskedTests, Bench, CheckRow, Need, Notes, Outcome } from "./row.js";
import { CHECKS } from "./table.js";

export type MadeChecks = Required<Outcome>;

const fixtureLacks = (why: string): LeftOut => ({ because: "fixture", why });

/** Any other need is one that newer firmware meets. */
const UNMET: Partial<Record<Need, LeftOut>> = {
  "switched-supply": fixtureLacks("that takes a switched supply"),
  "supply-sensing": fixtureLacks("that takes a switched supply and a sense wire"),
  "series-resistors": fixtureLacks(`that takes series resistors of ${LEAST_SAFE_OHMS} Ω or more`),
  "analog-segment": fixtureLacks("no segment is on an analog pin"),
};

const NOT_ASKED: Readonly<Record<keyof AskedTests, string>> = {
  timing: "it was not asked for",
  atSpeed: "this lot was opened without it",
  electrical: "they were not asked for",
  thresholds: "this lot was opened without them",
};

export const notAsked = (test: keyof AskedTests): LeftOut => ({ because: "not-asked", why: NOT_ASKED[test] });

/** Those of a bench's capabilities that meet the need. */
export function meeting(need: Need, capabilities: readonly Capability[]): Capability[] {
  return capabilities.filter((each) => (need === "analog-segment" ? each.startsWith("analog-") : each === need));
}

function whyLeftOut({ obstacle, askedBy, needs }: CheckRow, bench: Bench, asked: AskedTests): LeftOut | undefined {
  const pointless = obstacle?.(bench);
  if (pointless) return pointless;
  if (asked[askedBy] === false) return notAsked(askedBy);
  const capabilities = capabilitiesOf(bench.driver);
  const unmet = needs.find((need) => meeting(need, capabilities).length === 0);
  return unmet && (UNMET[unmet] ?? OLD_FIRMWARE);
}

async function outcomeOf(row: CheckRow, bench: Bench, asked: AskedTests): Promise<Outcome> {
  const reason = whyLeftOut(row, bench, asked);
  if (reason) return { checks: [leftOut(row.id, row.title, reason)] };
  const [{ limits }, guardBand] = [bench.part, bench.guardBands.usual];
  return row.measure(bench, ...row.figures.map((figure) => ({ ...figure, limit: limitIn(limits, figure), guardBand })));
}

async function outcomesOf(rows: readonly CheckRow[], bench: Bench, asked: AskedTests): Promise<Map<CheckRow, Outcome>> {
  const turns = [...new Set(rows.map(({ turn }) => turn))].sort((one, other) => one - other);
  const outcomes = new Map<CheckRow, Outcome>();
  for (const turn of turns) {
    throwIfAborted(bench.signal);
    const notes = notesAfter(bench, outcomes);
    const together = rows.filter((row) => row.turn === turn);
    await Promise.all(together.map(async (row) => outcomes.set(row, await outcomeOf(row, { ...bench, notes }, asked))));
  }
  return outcomes;
}

function notesAfter({ notes }: Bench, outcomes: ReadonlyMap<CheckRow, Outcome>): Notes {
  return Object.assign({}, notes, ...[...outcomes.values()].map((outcome) => outcome.notes));
}

/** The checks that any of `tests` asks for. */
export async function makeChecks(
  tests: readonly (keyof AskedTests)[],
  bench: Bench,
  asked: AskedTests,
): Promise<MadeChecks> {
  const rows = CHECKS.filter(({ askedBy }) => tests.includes(askedBy));
  const outcomes = await outcomesOf(rows, bench, asked);
  const figures = rows.flatMap((row) => outcomes.get(row)?.figures ?? []);
  const causesFirst = [...rows.filter((row) => row.explainsOthers), ...rows.filter((row) => !row.explainsOthers)];
  const checks = causesFirst.flatMap((row) => outcomes.get(row)?.checks ?? []);
  const unlimited = figures.filter(({ limit }) => limit === null);
  return { figures, checks: [...checks, ...withoutLimits(unlimited, bench.part)], notes: notesAfter(bench, outcomes) };
}

/** One line stands for the times and the transitions, where the chip is not timed at all. */
export function timingLeftOut(reason: LeftOut): Check {
  const { id, title } = CHECKS.find(({ askedBy }) => askedBy === "timing") as CheckRow;
  return leftOut(id, title, reason);
}

/** And one for all the electrical checks. */
export function electricalLeftOut(reason: LeftOut): Check {
  return leftOut("electrical", "input thresholds, leakage, drive current and protection diodes", reason);
}
