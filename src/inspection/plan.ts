/** Sampling plans: how many parts to test, and how many may fail. */
import { SegbenchError } from "../errors/error.js";
import { option, type Phrase, phrase } from "../errors/phrase.js";
import { requireInteger } from "../input/values.js";
import type { PlanRequest } from "../options/plan.js";
import { AQLS, INSPECTIONS, type Inspection, LEVELS, lookUpPlan } from "./mil-std-105e.js";
import { badParts, binarySearch, chanceOfAtMost } from "./statistics.js";

const LARGEST_LOT = 100_000_000;
const LARGEST_SAMPLE = 1_000_000;
const ROUNDING = 1e-12;

export interface Plan {
  readonly lotSize: number;
  readonly sampleSize: number;
  /** The lot is accepted with up to `accept` failed parts, and rejected with `reject`. */
  readonly accept: number;
  readonly reject: number;
  /** Where the plan comes from, in words. */
  readonly basis: string;
  /** These two are only in a plan from the standard's tables. */
  readonly codeLetter?: string;
  readonly inspection?: Inspection;
}

type Choice = Pick<Plan, "sampleSize" | "accept" | "basis" | "codeLetter" | "inspection">;

const usage = (message: Phrase): SegbenchError => new SegbenchError("usage", message);
const goesWith = (name: string, other: string): SegbenchError =>
  usage(phrase`${option(name)} goes with ${option(other)}.`);

function inspectionNamed(name = "normal"): Inspection {
  const inspection = INSPECTIONS.find((each) => each === name.toLowerCase());
  if (inspection) return inspection;
  throw usage(phrase`${option("inspection")} is ${INSPECTIONS.join(" or ")}, not "${name}".`);
}

function byAql(size: number, aql: number, inspection: Inspection, levelName = "II"): Choice {
  const spelling = levelName
    .toUpperCase()
    .replace(/S(\d)/, "S-$1")
    .replace(/^[123]$/, (digit) => "I".repeat(Number(digit)));
  const level = LEVELS.find((each) => each === spelling);
  if (!level) throw usage(phrase`${option("level")} is one of ${LEVELS.join(", ")}, not "${levelName}".`);
  if (!AQLS.includes(aql)) throw usage(phrase`${option("aql")} is one of the table's ${AQLS.join(", ")}, not ${aql}.`);
  const plan = lookUpPlan(size, level, aql, inspection);
  const basis = `MIL-STD-105E single sampling, ${inspection} inspection, level ${level}, AQL ${aql}, code letter ${plan.codeLetter}`;
  return { ...plan, inspection, basis };
}

function byLtpd(lotSize: number, ltpd: number, given = 90): Choice {
  // Stryker disable next-line EqualityOperator: 1% and 100% are both refused.
  const confidence = given < 1 ? given * 100 : given;
  if (!(ltpd > 0 && ltpd < 100))
    throw usage(phrase`${option("ltpd")} is a percentage above 0 and below 100, not ${ltpd}.`);
  if (!(confidence >= 50 && confidence < 100))
    throw usage(phrase`${option("confidence")} is a percentage from 50 to below 100, not ${given}.`);
  const bad = Math.max(1, badParts(ltpd, lotSize));
  const mostChanceOfMissing = 1 - confidence / 100 + ROUNDING;
  const catches = (sampleSize: number): boolean =>
    // Stryker disable next-line EqualityOperator: the allowance for rounding keeps the two from being equal.
    chanceOfAtMost(0, bad, { lotSize, sampleSize }) <= mostChanceOfMissing;
  let enough = 1;
  // Stryker disable next-line MethodExpression: a larger upper end gives the same sample, only more slowly.
  while (!catches(enough)) enough = Math.min(lotSize, 2 * enough);
  const basis = `zero acceptance: rejects a lot that is ${ltpd}% bad with ${confidence}% confidence (hypergeometric)`;
  return { sampleSize: binarySearch(1, enough, catches), accept: 0, basis };
}

function choose(request: PlanRequest): Choice {
  const { size, aql, level, sample, accept, all, ltpd, confidence } = request;
  const inspection = inspectionNamed(request.inspection);
  if ([aql, sample, all || undefined, ltpd].filter((way) => way !== undefined).length !== 1) {
    throw usage(phrase`Choose one plan: ${option("aql")}, ${option("sample")}, ${option("all")} or ${option("ltpd")}.`);
  }
  if (level !== undefined && aql === undefined) throw goesWith("level", "aql");
  if (inspection === "tightened" && aql === undefined)
    throw usage(phrase`${option("inspection")} tightened goes with ${option("aql")}.`);
  if (confidence !== undefined && ltpd === undefined) throw goesWith("confidence", "ltpd");
  if (accept !== undefined && (aql ?? ltpd) !== undefined)
    throw usage(phrase`${option("accept")} goes with ${option("sample")} or ${option("all")}.`);
  if (aql !== undefined) return byAql(size, aql, inspection, level);
  if (ltpd !== undefined) return byLtpd(size, ltpd, confidence);
  const sampleSize = Math.min(size, requireInteger(option("sample"), sample ?? size, 1));
  return {
    sampleSize,
    accept: requireInteger(option("accept"), accept ?? 0, 0, sampleSize - 1),
    basis: all ? "every part" : "sample size and acceptance number as given",
  };
}

export function makePlan(request: PlanRequest): Plan {
  const lotSize = requireInteger(option("size"), request.size, 1, LARGEST_LOT);
  const choice = choose(request);
  const sampleSize = requireInteger("The sample", Math.min(choice.sampleSize, lotSize), 1, LARGEST_SAMPLE);
  return { lotSize, ...choice, sampleSize, reject: choice.accept + 1 };
}

export interface Risk {
  readonly percentBad: number;
  readonly badParts: number;
  readonly chanceOfAccepting: number;
}

export function riskAt(plan: Plan, percentBad: number): Risk {
  const bad = badParts(percentBad, plan.lotSize);
  return { percentBad, badParts: bad, chanceOfAccepting: chanceOfAtMost(plan.accept, bad, plan) };
}

export function risks(plan: Plan): Risk[] {
  return [1, 5, 10].map((percent) => riskAt(plan, percent));
}
