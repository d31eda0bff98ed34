/** Recordings: made and replayed through the command, and those that came from other benches. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { replay } from "../../../src/index.js";
import { ROOT, scratch } from "../../support/cli.js";
import { BOOTED_FIRMATA, FIRMWARE_1_0, onBench } from "../../support/emulated.js";
import { command, commandJson } from "../../support/in-process.js";

const stored = (name) => join(ROOT, "test/stored", name);
const FROM_SIMAVR = stored("recording-weak-output.json");
const contentOf = (path) => JSON.parse(readFileSync(path, "utf8"));

/** `call` makes one call on the bench, with the options that record it. */
async function recordingOf(options, call) {
  const pieces = [];
  await onBench(options, (session, emulated) =>
    call(session, { onRecording: (piece) => pieces.push(piece) }, emulated).catch(() => {}),
  );
  return JSON.parse(pieces.join(""));
}

it.each([
  // An MC14543B on simavr and another model of the wires, whose segment c sinks a fifth of the typical current.
  [FROM_SIMAVR, { verdict: "fail", findings: [{ kind: "drive", signals: ["c"] }] }],
])("works out the right verdict from %s", async (file, right) => {
  const { result, outcomeIs } = await replay(file);
  expect(outcomeIs).not.toBe("as-recorded");
  expect(result).toMatchObject(right);
});

it.each([
  [1, ["run", "--virtual", "intermittent=c", "--suite", "random"]],
  [0, ["run", "--virtual", "--vectors", join(ROOT, "fixtures/example-vectors.csv"), "--for", "50ms"]],
  [3, ["run", "--virtual", "reversed"]],
  [1, ["measure", "--part", "HEF4543B", "--virtual", "HEF4543B speed=4 die=2"]],
  [1, ["measure", "--part", "MC14543B", "--virtual", "threshold=0.2"]],
  [3, ["doctor", "--virtual", "series-LD=10000"]],
  [0, ["calibrate", "--virtual", "--vcc", "5"]],
])("replays to the same JSON and exit code %i: %j", async (code, args) => {
  const file = scratch()("recording.json");
  const live = await command([...args, "--json", "--record", file]);
  expect(live.code).toBe(code);
  expect(await command(["replay", file, "--json"])).toMatchObject({ code, stdout: live.stdout });
});

it("keeps what a comparison rests on, and nothing else of the store", async () => {
  const path = scratch();
  const set = contentOf(stored("reference-set-v2.json"));
  const parts = set.parts.map((part, index) => ({ ...part, serial: `secret-${index}`, lot: "secret-lot" }));
  const store = (...args) => command([...args, "--db", path("secret.db"), "--json"]);
  await store("reference", "import", "good", path("set.json", JSON.stringify({ ...set, version: 3, parts })));
  const live = await store("compare", "good", "--virtual", "CD4543B", "--bench", "desk-1", "--record", path("r.json"));
  expect(readFileSync(path("r.json"), "utf8")).not.toContain("secret");
  expect(await command(["replay", path("r.json"), "--json"])).toMatchObject({ code: 1, stdout: live.stdout });
});

it.each([
  ["Firmata", BOOTED_FIRMATA["2.5"]],
  ["the first firmware", { image: FIRMWARE_1_0 }],
])("replays a run on %s", async (_, board) => {
  const recording = await recordingOf({ ...board, chip: "stuck1=e" }, (bench, recorded) =>
    bench.run({ ...recorded, vectors: [0, 1, 2] }),
  );
  expect(await replay(recording)).toMatchObject({ outcomeIs: "same", result: { verdict: "fail" } });
});

it("replays a run that was aborted, and one whose link was lost, as no pass", async () => {
  const aborting = new AbortController();
  const aborted = await recordingOf({}, (bench, recorded) =>
    bench.run({ ...recorded, resultOnAbort: true, signal: aborting.signal, onEachCycle: () => aborting.abort() }),
  );
  expect(await replay(aborted)).toMatchObject({ outcomeIs: "same", result: { verdict: "inconclusive" } });
  const lost = await recordingOf({}, (bench, recorded, { line }) =>
    bench.run({ ...recorded, onEachCycle: () => Object.assign(line, { cut: true }) }),
  );
  expect(await replay(lost)).toMatchObject({ outcomeIs: "same", error: { kind: "link" } });
});

it("goes by the answers and not by the recorded result, and says where it cannot", async () => {
  const recording = { ...contentOf(FROM_SIMAVR), version: "0.0.1" };
  const outcome = { result: { ...recording.outcome.result, verdict: "pass" } };
  expect(await replay({ ...recording, outcome })).toMatchObject({ outcomeIs: "differs", result: { verdict: "fail" } });
  expect((await replay({ ...recording, exchanges: recording.exchanges.slice(0, 9) })).outcomeIs).toBe("as-recorded");
});

it.each([
  ["is cut short", (text) => text.slice(0, text.length / 2)],
  ["is cut short", (text) => text.slice(0, 9)],
  ["is empty", () => ""],
  ["from a newer segbench", (text) => text.replace('"formatVersion":1', '"formatVersion":2')],
  ["from a newer segbench (99.0.0)", (text) => text.replace(/"version":"[^"]*"/, '"version":"99.0.0"')],
  ["is damaged", (text) => text.replace('"command":"measure"', '"command":"flash"')],
  ["is not a recording", () => readFileSync(stored("fixture-v1.json"))],
])("refuses a file that %s", async (words, spoil) => {
  const file = scratch()("bad.json", spoil(readFileSync(FROM_SIMAVR, "utf8")));
  const error = { kind: "bad-file", message: expect.stringContaining(words) };
  expect(await commandJson(["replay", file])).toMatchObject({ code: 2, error });
});

it("overwrites no input, and keeps an earlier recording where no bench is reached", async () => {
  const path = scratch();
  const vectors = path("vectors.csv", "code\n1\n");
  expect((await command(["run", "--virtual", "--vectors", vectors, "--record", vectors])).code).toBe(2);
  expect((await command(["run", "--port", path("none"), "--record", path("r.json", "earlier")])).code).toBe(3);
  expect([vectors, path("r.json")].map((file) => readFileSync(file, "utf8"))).toEqual(["code\n1\n", "earlier"]);
});
