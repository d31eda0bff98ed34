/** A lot that is kept in memory by the store's own steps, for the tests of the counting rules. */
import { requireAdmissible } from "../../src/inspection/admission.js";
import { attemptInLot, outcomeOf } from "../../src/inspection/attempts.js";
import { COUNTING_RULES, EMPTY_TALLY, tallyAfter } from "../../src/inspection/counting.js";
import { decisionOn, statusOf } from "../../src/inspection/disposition.js";
import { makePlan } from "../../src/inspection/plan.js";
import { rulesForNewLot } from "../../src/inspection/rules.js";
import { upgradeAttempt } from "../../src/inspection/store/adapter/attempts.js";
import { upgradeLot } from "../../src/inspection/store/adapter/lots.js";
import { recount } from "../../src/inspection/store/adapter/recount.js";
import { check, resultWith } from "./checks.js";

const withoutResult = (verdict) => ({ verdict, cause: "by hand", result: null });

export const OUTCOMES = {
  pass: outcomeOf(resultWith()),
  fail: outcomeOf(resultWith([check("function", "fail")])),
  inconclusive: outcomeOf(resultWith([check("data-rise", "marginal", "too-wide")])),
  error: withoutResult("error"),
  "by hand": withoutResult("fail"),
};

export function ledger(plan = {}, flags = {}) {
  const lot = { name: "L", part: "MC14543B", timing: false, reference: null, ...flags };
  const madePlan = makePlan({ size: 50, sample: 3, ...plan });
  const state = {
    lot: upgradeLot({ rules: rulesForNewLot(madePlan.sampleSize, lot), ...lot, plan: madePlan }),
    tally: EMPTY_TALLY,
    withdrawal: null,
    decisions: [],
  };
  const attempts = [];
  const ofPart = (serial, among = attempts) => among.filter((each) => serial !== null && each.serial === serial);
  return {
    state,
    attempts,
    status: () => statusOf(state),
    admit: ({ tests, ...intent }) => {
      const bench = tests && { tests, capabilities: [], fixture: { seriesOhms: 1000 } };
      const whole = { serial: null, simulated: true, overrule: null, bench, ...intent };
      requireAdmissible(state, ofPart(whole.serial), whole);
    },
    /** `outcome` is a key of OUTCOMES, or a result. Returns the attempt as it went on record. */
    add(serial, outcome, fields = {}) {
      const given = {
        serial,
        simulated: true,
        overrule: null,
        ...(OUTCOMES[outcome] ?? outcomeOf(outcome)),
        ...fields,
      };
      const attempt = { ...attemptInLot(state, ofPart(serial), given), countingRules: COUNTING_RULES };
      state.tally = tallyAfter(state, ofPart(serial), attempt);
      attempts.push(attempt);
      return attempt;
    },
    /** Adds measured parts, numbered on from the attempts so far, and screens the lot. */
    async addScreened(...results) {
      for (const result of results) this.add(`${attempts.length + 1}`, result);
      await this.recount();
    },
    decide(action) {
      state.decisions.push(decisionOn(state, { action, reason: "why", operator: "QA", at: "2026-01-02T03:04:05Z" }));
      return statusOf(state);
    },
    /** Adds attempts, each a serial, a verdict and a result, as an earlier release stored them. */
    async addEarlier(...stored) {
      for (const [serial, verdict, result = null] of stored)
        attempts.push(upgradeAttempt({ serial, verdict, result, simulated: true, overrule: null }));
      await this.recount();
    },
    async recount() {
      const withEarlier = attempts.map((attempt, index) => ({
        attempt,
        earlier: ofPart(attempt.serial, attempts.slice(0, index)),
      }));
      state.tally = await recount(state.lot, withEarlier);
    },
  };
}
