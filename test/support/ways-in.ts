/**
 * Every way to have a chip judged, each with how deep its checks go. A way gives `pass`, `fail`, `inconclusive` or `error`,
 * once it has seen that its exit code, its checks and its lot all say the same.
 */

import { expect } from "vitest";
import { loadFixture } from "../../src/hardware/fixture-file.js";
import { openBench, openStore } from "../../src/index.js";
import { serveBench } from "../../src/scpi/serve.js";
import { startStation } from "../../src/station/server.js";
import { segbench, segbenchJson } from "./cli.js";
import { ANY_PORT, numbersOf, scriptAt } from "./scpi.js";
import { clientOf } from "./station.js";

const SAME_AS = { consistent: "pass", different: "fail" };
const EXIT_CODES = { pass: 0, fail: 1, error: 3, inconclusive: 4 };
const FAULTS_OF_BENCH = ["wiring", "empty-socket"];

function verdictOfResult({ verdict, checks, error }) {
  if (error) return FAULTS_OF_BENCH.includes(error.kind) ? "error" : error.message;
  const outcomes = checks.map(({ outcome }) => outcome);
  const byChecks = outcomes.includes("fail") ? "fail" : outcomes.includes("marginal") ? "inconclusive" : "pass";
  expect(SAME_AS[verdict] ?? verdict).toBe(byChecks);
  expect(new Set(checks.map(({ name }) => name)).size).toBe(checks.length);
  return byChecks;
}

/** Of a lot of one part. */
function verdictOfLot({ verdict, unsettled, unfinished }) {
  const isInconclusive = unsettled.length > unfinished.length;
  return { accepted: "pass", rejected: "fail", undecided: isInconclusive ? "inconclusive" : "error" }[verdict];
}

const lotFlags = (depth, part) =>
  ({
    function: {},
    timing: { timing: true },
    all: { timing: true, electrical: true },
    references: { electrical: true, reference: part },
  })[depth];

async function withLot(depth, { db, name, part }, work) {
  const store = await openStore({ db });
  try {
    const lot = await store.openLot(name, { part, size: 90, sample: 1, ...lotFlags(depth, part) });
    const ofPart = await work(lot);
    const ofLot = verdictOfLot(await lot.status());
    expect(ofPart ?? ofLot).toBe(ofLot);
    return ofLot;
  } finally {
    await store.close();
  }
}

async function byCommand(args, { chip }) {
  const result = await segbenchJson([...args, "--virtual", chip]);
  const verdict = verdictOfResult(result);
  expect(result.code).toBe(EXIT_CODES[verdict]);
  return verdict;
}

async function byLibrary({ chip }, call) {
  const bench = await openBench({ virtual: chip });
  const result = await call(bench).catch((error) => ({ error }));
  await bench.close();
  return verdictOfResult(result);
}

async function atStation({ chip, db }, work) {
  const settings = { sources: [{ virtual: chip }], fixture: await loadFixture(), db };
  const station = await startStation(settings, ANY_PORT, ANY_PORT);
  try {
    const { ask, watch } = clientOf(station.url);
    const page = await watch("page");
    await page.until(({ benches }) => benches[0].state === "ready");
    return await work(ask, page, station.scpi);
  } finally {
    await station.close();
  }
}

const byExplore = (test, each) =>
  atStation(each, async (ask) => {
    const { body } = await ask("benches/1/test", { test, part: each.part, reference: each.part });
    return verdictOfResult(body.result ?? body);
  });

const byInspect = (each) =>
  atStation(each, async (ask, page) => {
    await ask("benches/1/join", { lot: each.name, auto: false });
    const { id, loopId } = (await page.until(({ benches }) => benches[0].inspection?.prompt)).benches[0].inspection
      .prompt;
    await ask("benches/1/action", { type: "start", promptId: id, loopId });
    return (await page.until(({ benches }) => benches[0].inspection.last)).benches[0].inspection.last.verdict;
  });

const lotTest = ({ name, db }) => ["lot", "test", name, "--db", db];
const bySerial = (each) => byCommand([...lotTest(each), "--serial", "1"], each);
const byLoop = async (each) => void (await segbench([...lotTest(each), "--virtual", each.chip], { input: "\n" }));
const byLotTest = (each, lot) =>
  byLibrary(each, async (bench) => {
    const { attempt } = await lot.test(bench);
    return attempt.result ?? attempt;
  });

/** The bare answer must agree with the document, and an error must be in the queue. */
async function byScript(access, { part }, line) {
  const script = await scriptAt(access);
  const answer = await script.query(`CONF:PART "${part}";:${line}`);
  const [verdict, errors] = [verdictOfResult(await script.json()), await script.errors()];
  expect([answer, numbersOf(errors)]).toEqual([verdict.toUpperCase(), verdict === "error" ? [-240] : []]);
  return verdict;
}

async function byServe(each, line) {
  const { access, close } = await serveBench({ virtual: each.chip, db: each.db }, ANY_PORT);
  return byScript(access, each, line).finally(close);
}

const lotQuery = ({ name }) => `LOT:TEST? "${name}","1"`;
const byStationsScript = (each) => atStation(each, (_ask, _page, scpi) => byScript(scpi, each, lotQuery(each)));

const way = (name, depth, verdictOn) => ({ name, depth, verdictOn });
const inLot = (name, depth, test) =>
  way(`${name}, ${depth}`, depth, (each) => withLot(depth, each, (lot) => test(each, lot)));
const run =
  (...flags) =>
  (each) =>
    byCommand(["run", "--part", each.part, ...flags], each);
const BRIEF_STRESS = ["--suite", "stress", "--seed", "1", "--for", "1ms"];

export const WAYS_IN = [
  way("run", "function", run()),
  way("run under stress", "function", run(...BRIEF_STRESS)),
  way("run at speed", "timing", run("--at-speed", "--suite", "quick")),
  way("run at speed under stress", "timing", run("--at-speed", ...BRIEF_STRESS)),
  way("measure", "all", (each) => byCommand(["measure", "--part", each.part], each)),
  way("measure repeated for timing", "timing", (each) =>
    byCommand(["measure", "--part", each.part, "--only", "timing", "--repeat", "2"], each),
  ),
  way("reference add", "all", (each) =>
    byCommand(["reference", "add", each.name, "--part", each.part, "--db", each.db], each),
  ),
  way("compare", "references", (each) => byCommand(["compare", each.part, "--db", each.db], each)),
  way("bench.run", "function", (each) => byLibrary(each, (bench) => bench.run({ part: each.part, suite: "quick" }))),
  way("bench.measure for timing", "timing", (each) =>
    byLibrary(each, (bench) => bench.measure({ part: each.part, electrical: false })),
  ),
  way("bench.compare", "references", (each) =>
    byLibrary(each, (bench) => bench.compare({ reference: each.reference })),
  ),
  way("the station's run", "function", (each) => byExplore("run", each)),
  way("the station's measure", "all", (each) => byExplore("measure", each)),
  way("the station's compare", "references", (each) => byExplore("compare", each)),
  way("TEST:RUN?", "function", (each) => byServe(each, "TEST:RUN?")),
  way("TEST:MEASure? TIMing", "timing", (each) => byServe(each, "TEST:MEAS? TIM")),
  way("TEST:MEASure?", "all", (each) => byServe(each, "TEST:MEAS?")),
  inLot("LOT:TEST?", "references", (each) => byServe(each, lotQuery(each))),
  inLot("LOT:TEST? at the station", "function", byStationsScript),
  inLot("lot.test", "function", byLotTest),
  inLot("the operator's loop", "timing", byLoop),
  inLot("the station's lot", "all", byInspect),
  inLot("lot test --serial", "references", bySerial),
];
