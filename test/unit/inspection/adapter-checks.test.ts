/** Results as the first two releases stored them, with their sentences as those wrote them. */
import { expect, it } from "vitest";
import { inferCautions, inferChecks } from "../../../src/inspection/store/adapter/checks.js";
import { verdictOf } from "../../../src/results/verdict.js";
import { resultWithoutChecks } from "../../support/checks.js";

const TRANSITION = "the transition from code 3, LD=1 BI=0 Ph=0 to code 7, LD=1 BI=0 Ph=0";
const FIGURES = {
  measurements: [
    { name: "setup", lowNs: 1, highNs: 2, failsFromNs: 50, verdict: "pass" },
    { name: "hold", lowNs: 60, highNs: null, failsFromNs: 50, verdict: "fail" },
  ],
  electrical: [{ name: "sink-current", low: 0.1, high: 0.2, verdict: "fail" }],
};

it.each([
  ["pass", {}, "pass", ["function pass"]],
  ["consistent", {}, "pass", ["function pass"]],
  ["fail", {}, "fail", ["function fail"]],
  ["different", FIGURES, "fail", ["hold fail", "sink-current fail"]],
  ["inconclusive", { warnings: ["No cycle was compared."] }, "inconclusive", []],
  ...[
    [
      "3 wrong readings did not repeat on replay: the link or the part is unreliable.",
      "function marginal did-not-repeat",
    ],
    ["Nearly all inputs leak a little, which may be the part or dirt on the bench.", "input-leakage marginal suspect"],
    ["Too near the limit to call: data-rise, hold.", "data-rise marginal near-limit", "hold marginal near-limit"],
    [`Too near the limit to call: hold, ${TRANSITION}.`, "hold marginal near-limit", "transitions marginal suspect"],
  ].map(([warning, ...checks]) => ["inconclusive", { warnings: [warning] }, "inconclusive", checks]),
])("a stored %s with %j is judged %s by its checks", (stored, fields, verdict, described) => {
  const checks = inferChecks(resultWithoutChecks(stored, fields));
  expect(checks.map(({ name, outcome, because }) => [name, outcome, because].join(" ").trim())).toEqual(described);
  expect(checks.filter(({ reason }) => !reason)).toEqual([]);
  expect(verdictOf(checks)).toBe(verdict);
});

it.each([
  ["The chip is nearest to a typical HEF4543B, not to the MC14543B that it is marked as.", "resemblance", "HEF4543B"],
  [
    "The chip's timing is nearest to a typical CD4543B, not to the MC14543B that it is marked as.",
    "resemblance",
    "CD4543B",
  ],
  ["The chip is like no part's typical figures, nor those of the MC14543B that it is marked as.", "resemblance"],
  ["CD4543B is made by Tudi and Texas Instruments, so the more lenient of each limit was used.", "choice-of-sheet"],
  ["The bench no longer matches its calibration of 2026-12-20: the wires of A, B, C have changed.", "calibration"],
  ["This firmware cannot measure the wires, so the intervals are wide.", "old-firmware"],
  ['"good" was measured on another fixture, which may shift every delay.', "reference-fixture"],
  [
    '"good" was measured on other components or another supply, so the electrical margins are wider.',
    "reference-figures",
  ],
  ["Anything else.", "earlier-release", "Anything else."],
])("the warning %j is a caution of kind %s", (message, kind, about = undefined) =>
  expect(inferCautions({ warnings: ["Too near the limit to call: hold.", message] })).toMatchObject([
    { kind, about, message, code: "stored-text" },
  ]),
);
