import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { scratch } from "../../support/cli.js";
import { BARE } from "../../support/fixtures.js";
import { command, commandJson } from "../../support/in-process.js";
import { openLot } from "../../support/lot-commands.js";
import { storedSample } from "../../support/store-contract.js";
import { tableIn } from "../../support/tubes.js";

it("counts a part once, and keeps its failure until that is overruled with a reason", async () => {
  const { lot, test } = await openLot("--sample", "2", "--accept", "1");
  expect(await test("1", "empty")).toMatchObject({
    code: 3,
    error: { kind: "empty-socket" },
    lot: { tested: 0, attempts: 1 },
  });
  expect((await test("1", "", "--overrule", "nothing to overrule")).code).toBe(2);
  expect(await test("1", "open=a")).toMatchObject({ code: 1, lot: { tested: 1, failed: 1 } });
  expect(await test("1", "")).toMatchObject({ code: 1, attemptVerdict: "pass", lot: { tested: 1, failed: 1 } });
  expect(await test("1", "open=a", "--overrule", "wishful")).toMatchObject({ code: 1, overrule: null });
  expect(await test("1", "", "--overrule", "bent lead")).toMatchObject({ code: 0, lot: { tested: 1, failed: 0 } });
  expect(await lot("test", "--serial", "2", "--record-failed", "dead")).toMatchObject({ code: 1, simulated: true });
  expect(await lot("status")).toMatchObject({
    code: 0,
    verdict: "accepted",
    tested: 2,
    failed: 1,
    attempts: 6,
    notCounted: 1,
  });
});

it("never mixes simulated with physical results, but a board that was not there settles nothing", async () => {
  const { path, lot, test } = await openLot("--all");
  const physical = () => lot("test", "--serial", "1", "--port", path("no-port"));
  expect(await physical()).toMatchObject({ code: 3, error: { kind: "no-board" }, lot: { simulated: null } });
  expect((await test("1", "")).code).toBe(0);
  expect(await physical()).toMatchObject({ code: 2, error: { message: expect.stringContaining("never share") } });
});

it("adds timing to each part's test", async () => {
  const { test } = await openLot("--all", "--timing");
  expect(await test("1", "speed=2.9")).toMatchObject({
    code: 1,
    mismatchCount: 0,
    cause: expect.stringContaining("data-rise"),
  });
});

it("fixes a lot's tests, and lets no lesser bench overrule a failure", async () => {
  const { path, test } = await openLot("--all");
  const withoutSense = ["--fixture", path("bench.json", JSON.stringify({ ...BARE, power: "D11", seriesOhms: 1000 }))];
  expect(await test("1", "leak=500")).toMatchObject({ code: 1 });
  expect(await test("1", "leak=500", "--overrule", "looks fine", ...withoutSense)).toMatchObject({
    code: 2,
    error: { message: expect.stringContaining("cannot test supply current") },
  });
});

it("holds a lot for a slow part, shows that everywhere, and accepts it once a retest resolves the doubt", async () => {
  const { path, db, lot, test } = await openLot("--sample", "2", "--timing");
  const loop = await command(["lot", "test", "007", "--virtual", "speed=2.1;speed=1;speed=1", ...db], {
    input: "\n\n\n",
  });
  expect(loop.stdout).toMatch(
    /part #1 \(simulated\) is unsettled[\s\S]*PASS {2}part #3.*\n.*1 unsettled.*\n.*held: .*#1/,
  );
  expect([loop.code, await lot("status")]).toMatchObject([
    4,
    { tested: 2, holds: [{ kind: "unsettled", serials: ["#1"] }] },
  ]);

  const [row] = parse((await lot("export", "--format", "csv")).content, { bom: true, columns: true });
  expect(row).toMatchObject({
    standing: "unsettled",
    holds: "unsettled",
    marginal: expect.stringContaining("data-rise"),
  });
  await lot("report", "--out", path("report.html"));
  expect(readFileSync(path("report.html"), "utf8")).toMatch(
    /UNDECIDED[\s\S]*Held:.*#1[\s\S]*unsettled-parts[\s\S]*data-rise/,
  );
  expect(await test("#1", "")).toMatchObject({ code: 0, lot: { verdict: "accepted", holds: [], tested: 3 } });
});

it("refuses an uncalibrated bench in a lot that was begun with a calibration", async () => {
  const { path, test } = await openLot("--sample", "2", "--electrical");
  await command(["calibrate", "--virtual", "empty", "--out", path("bench.json")]);
  expect((await test("1", "", "--fixture", path("bench.json"))).code).toBe(0);
  expect(await test("2", "input-leak=B:0.8")).toMatchObject({
    code: 2,
    error: { message: expect.stringContaining("calibration") },
  });
  expect(await test("2", "input-leak=B:0.8 wire=80", "--fixture", path("bench.json"))).toMatchObject({
    code: 3,
    lot: { verdict: "undecided", tested: 1, failed: 0, unfinished: ["2"] },
  });
});

it("shows a remarked part's warning beside the disposition, and has the electrical figures in its exports", async () => {
  const { path, db, lot, test } = await openLot("--sample", "1", "--timing", "--electrical");
  expect(await test("1", "MM74HC4543")).toMatchObject({ code: 0, bin: "odd" });
  expect((await lot("parts")).parts).toEqual([{ serial: "1", bin: "odd", cause: expect.stringContaining("74HC") }]);
  expect((await command(["lot", "status", "007", ...db])).stdout).toMatch(
    /^ACCEPTED.*\n.*1 part: .*typical MM74HC4543/,
  );
  const [row] = parse((await lot("export", "--format", "csv")).content, { bom: true, columns: true });
  expect([row.warnings.includes("MM74HC4543"), Number(row["supply-current_high_ua"]) < 1]).toEqual([true, true]);
  expect([row.supply_microamps < 1, row.supply_is_coarse]).toEqual([true, "false"]);
  expect([row["input-low-voltage_low_v"] < 2.5, row["input-high-voltage_high_v"] > 2.5]).toEqual([true, true]);
  await lot("report", "--out", path("report.html"));
  expect(readFileSync(path("report.html"), "utf8")).toMatch(
    /ACCEPTED[\s\S]*Warning:.*MM74HC4543[\s\S]*electrical-chart[\s\S]*input-high-voltage/,
  );
});

it("tests the thresholds in a new electrical lot, and not in one that the second release opened", async () => {
  const { test } = await openLot("--sample", "2", "--electrical");
  expect(await test("1", "threshold=B:0.17")).toMatchObject({ code: 1, findings: [{ kind: "threshold" }] });
  const db = scratch()("old.db", storedSample("store-v2.db"));
  const result = await commandJson([
    "lot",
    "test",
    "R-1",
    "--serial",
    "x",
    "--virtual",
    "threshold=B:0.17",
    "--db",
    db,
  ]);
  expect(result.findings).toEqual([]);
  expect(result.checks).toContainEqual(expect.objectContaining({ name: "input-thresholds", because: "not-asked" }));
});

it("takes no part beyond the complete sample when it is run again, until it is told to", async () => {
  const { db, lot } = await openLot("--sample", "1");
  const loop = (input, ...flags) => command(["lot", "test", "007", "--virtual", ...flags, ...db], { input });
  expect((await loop("\n\n")).stdout).toMatch(/settled: accepted\.\nThe sample is complete.*\n.*were not read/);
  for (const again of [await loop("\n"), await loop("", "--auto")])
    expect(again).toMatchObject({ code: 0, stdout: expect.stringMatching(/settled: accepted[\s\S]*Type "more"/) });
  expect(await lot("status")).toMatchObject({ attempts: 1 });
  await loop("more\n\n");
  expect(await lot("status")).toMatchObject({ tested: 2 });
});

it("keeps what users type as text in SQL, in a spreadsheet and in HTML", async () => {
  const supplier = `<script>alert("x")</script> Ünï 供应商 '); DROP TABLE lots; --`;
  const { path, db, lot } = await openLot("--all", "--supplier", supplier, "--po", "=1+1");
  await lot("test", "--serial", '@SUM(A1), "x"', "--record-failed", "<img src=x>", "--virtual");
  expect((await lot("export")).lot.supplier).toBe(supplier);

  const [row] = parse((await command(["lot", "export", "007", "--format", "csv", ...db])).stdout, {
    bom: true,
    columns: true,
  });
  expect(row).toMatchObject({
    lot: "007",
    supplier,
    purchase_order: "'=1+1",
    serial: `'@SUM(A1), "x"`,
    simulated: "true",
  });

  await lot("report", "--out", path("report.html"));
  const page = readFileSync(path("report.html"), "utf8");
  expect(page).not.toMatch(/<script|<img/);
  expect(page).toMatch(/SIMULATED[\s\S]*供应商/);
  expect((await lot("report", "--out", path("store.db"))).code).toBe(2);
  expect((await commandJson(["lot", "list", ...db])).lots).toMatchObject([{ lot: "007", tested: 1 }]);
});

it("holds a lot of two dies under one marking, shows the evidence, and records its return", async () => {
  const { path, db, lot, test } = await openLot("--sample", "3", "--screen", "--supplier", "A broker");
  for (const [serial, chip] of Object.entries({ S1: "speed=0.9", S2: "CD4543B", S3: "speed=1.1 wire=80" }))
    expect((await test(serial, chip, "--operator", `QA ${serial}`, "--station", "desk")).code).toBe(0);
  expect(await lot("status")).toMatchObject({
    code: 4,
    holds: [{ kind: "mixed", serials: ["S2"] }],
    screening: { benches: 2 },
  });
  expect(await lot("decide", "--action", "return", "--reason", "two dies")).toMatchObject({
    code: 0,
    disposition: "rejected",
  });
  expect((await command(["lot", "list", "--serial", "s2", ...db])).stdout).toMatch(
    /007 .*A broker.*rejected +returned/,
  );
  expect((await commandJson(["lot", "history", ...db])).suppliers).toMatchObject([{ rejected: 1, tested: 3 }]);

  await lot("report", "--out", path("lot.html"));
  const page = readFileSync(path("lot.html"), "utf8");
  expect(page).toMatch(/id="decisions".*two dies<\/td><td>held \(mixed: S2\)/s);
  expect(page).toMatch(/id="screening-chart".*>MM74HC4543<.*class="serial"[^>]*>S2</s);
  expect(page).toMatch(/<td>S3<\/td>.*<td>QA S3<\/td><td>\d: desk, [^<]+<\/td><td>none<\/td>/);
  expect(page).not.toMatch(/genuine|fake/i);
  const verify = (report) => lot("verify", "--report", report);
  expect(await verify(path("lot.html"))).toMatchObject({ code: 0, outcome: "matches" });
  expect(await verify(path("edited.html", page.replace("two dies", "fine")))).toMatchObject({
    code: 1,
    outcome: "altered",
  });
});

it("says of another maker's parts that they are unlike the references, with each figure that differs", async () => {
  const path = scratch();
  const db = ["--db", path("store.db")];
  for (const speed of [0.95, 1, 1.05])
    await command(["reference", "add", "good", "--part", "MC14543B", "--virtual", `speed=${speed}`, ...db]);
  await command([
    "lot",
    "open",
    "L",
    "--part",
    "MC14543B",
    "--size",
    "1",
    "--all",
    "--reference",
    "good",
    "--electrical",
    ...db,
  ]);
  await command(["lot", "test", "L", "--serial", "1", "--virtual", "CD4543B", ...db]);
  const [part] = (await commandJson(["lot", "parts", "L", ...db])).parts;
  expect(part.cause).toMatch(/^unlike the references in .*setup.*switching-capacitance/);
  await command(["lot", "report", "L", "--out", path("lot.html"), ...db]);
  const page = readFileSync(path("lot.html"), "utf8");
  expect(tableIn(page, "defects")).toEqual([
    [expect.stringMatching(/^unlike the references\n/), "1", "100.0%", "1", 'the reference parts of "good"'],
  ]);
  expect(tableIn(page, "failed-parts")[0][1]).toMatch(/\nsetup is about.*\nswitching-capacitance is about/s);
  expect(page).toMatch(/<th>Part<\/th><td>marked as /);
});

it("has one bench in its report after an empty socket, names the lot above every page, and gives no command", async () => {
  const { path, lot, test } = await openLot("--sample", "3", "--part", "CD4543B", "--supplier", "Acme");
  for (const chip of ["empty", "reversed", "CD4543B"]) await test("1", chip);
  await lot("test", "--serial", "2", "--record-failed", "dead", "--virtual");
  await lot("report", "--out", path("lot.html"));
  const page = readFileSync(path("lot.html"), "utf8");
  expect(tableIn(page, "benches")).toHaveLength(1);
  expect(page).toMatch(
    /<table class="sheet"[^>]*>\s*<thead><tr><td><p class="running">Lot 007 · marked as CD4543B · Acme/,
  );
  expect(page).toMatch(/id="not-tested".*timing/s);
  expect(page.slice(page.indexOf("<body"))).not.toMatch(
    /segbench (measure|doctor|flash|calibrate|wiring|lot)|`| --[a-z]/,
  );
});
