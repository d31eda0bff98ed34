import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import * as library from "../../../src/index.js";
import { ROOT } from "../../support/cli.js";
import { onBench } from "../../support/emulated.js";
import { TRUTH_TABLE } from "../../support/truth-table.js";

it("exports little", () =>
  expect(Object.keys(library).sort()).toEqual([
    "SegbenchError",
    "checkStore",
    "comparisonPage",
    "copyStore",
    "createModel",
    "exportSuite",
    "flash",
    "listPorts",
    "listSheets",
    "openBench",
    "openStore",
    "parseLabel",
    "planSampling",
    "prepareMeasure",
    "prepareRun",
    "qualify",
    "replay",
    "wiringOf",
  ]));

it("reports progress, and on an abort powers down, rejects, and stays usable", () =>
  onBench({}, async (bench, { socket }) => {
    const controller = new AbortController();
    const onProgress = ({ cycles, total }) => total === 400_000 && cycles > 500 && controller.abort();
    const running = bench.run({ suite: "quick", repeat: 1000, signal: controller.signal, onProgress });
    await expect(running).rejects.toMatchObject({ name: "SegbenchError", kind: "interrupted" });
    expect(socket.powered).toBe(false);
    expect((await bench.apply(3)).observed).toBe(TRUTH_TABLE[3]);
  }));

it("powers down on request, and forgets what the latch held", () =>
  onBench({}, async (bench, { socket }) => {
    await bench.apply(7);
    expect(socket.powered).toBe(true);
    await bench.powerDown();
    expect(socket.powered).toBe(false);
    expect((await bench.apply({ ld: 0 })).match).toBe(null);
  }));

it("takes calls in turn, installs no signal handler, and refuses calls after close", async () => {
  const handlers = () => ["SIGINT", "SIGTERM"].map((signal) => process.listenerCount(signal));
  const before = handlers();
  const bench = await library.openBench({ virtual: true });
  const reference = JSON.parse(readFileSync(join(ROOT, "test/stored/reference-set-v1.json"), "utf8"));
  const [one, compared, more] = await Promise.all([
    bench.apply(1),
    bench.compare({ reference }),
    bench.apply(new Set([2, { bi: true }])),
  ]);
  expect([one.observed, compared.verdict, ...more.map(({ observed }) => observed)]).toEqual([
    TRUTH_TABLE[1],
    "consistent",
    TRUTH_TABLE[2],
    "0000000",
  ]);
  expect(handlers()).toEqual(before);

  const endless = expect(bench.run({ forMs: 1e9 })).rejects.toMatchObject({ kind: "interrupted" });
  await Promise.all([bench.close(), bench.close(), endless]);
  await expect(bench.apply(0)).rejects.toThrow(/closed/);
});

it("takes each call's own value, a file URL, and the keys of other calls", () =>
  onBench({}, async (bench) => {
    const vector = { code: 0 };
    const calls = [1, 2, 3].map((code) => bench.apply(Object.assign(vector, { code })));
    expect((await Promise.all(calls)).map(({ observed }) => observed)).toEqual(TRUTH_TABLE.slice(1, 4));
    const vectors = new URL("../../../fixtures/example-vectors.csv", import.meta.url);
    expect(await bench.run({ vectors, virtual: true, reference: "unused" })).toMatchObject({
      verdict: "pass",
      cycles: 20,
    });
  }));

it("throws typed errors for bad arguments", () =>
  onBench({}, async (bench) => {
    const calls = [
      () => library.openBench({ port: "COM3", virtual: true }),
      () => library.openBench({ board: {} }),
      ...[16, 1.5, "7", null, { ld: 2 }, { LD: 0 }].map((vector) => () => bench.apply(vector)),
      ...[{ suite: "all" }, { repeat: 0 }, { suite: "quick", seed: 1 }, { suite: "quick", vectors: [1] }].map(
        (options) => () => bench.run(options),
      ),
      ...[{ forMs: "1000" }, { for: "8h" }, { vector: "x.csv" }, "exhaustive", { signal: new AbortController() }].map(
        (options) => () => bench.run(options),
      ),
      () => bench.apply(Promise.resolve(7)),
      () => bench.compare(),
      () => bench.measureSeries({ part: "MC14543B" }),
      () => library.flash({}),
      async () => library.listSheets({ part: "NE555" }),
      async () => library.exportSuite({ suite: "stress" }),
      async () => library.exportSuite({ format: "xml" }),
      () => bench.measure({ part: "7447" }),
    ];
    for (const call of calls)
      await expect(call()).rejects.toSatisfy(
        (error) => error instanceof library.SegbenchError && error.kind === "usage",
      );
  }));
