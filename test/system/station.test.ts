/** The station's screens in Chromium, each from its first use to its end. */
import { existsSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { scratch, segbenchJson } from "../support/cli.js";
import { scan, typeByHand } from "../support/station-keys.js";
import { checkScreen, click, goTo, openStation, PATIENCE, see, useChromium } from "../support/station-page.js";
import { opened, SMALL_LOT, tamper } from "../support/store-contract.js";

const LABEL = "[)>\x1e06\x1d1PCD4543BE\x1d9D2401\x1d1TLOT0001\x1dQ2500\x1e\x04";
const LOT_NAME = `<img src=x onerror="document.title='run'"> 批次`;

useChromium();

it("inspects a lot from its label on two benches, across a reload, and rejects it for its bad chip", async () => {
  const { page } = await openStation([
    "--virtual",
    "TI-CD4543B;TI-CD4543B",
    "--virtual",
    "TI-CD4543B;TI-CD4543B stuck0=c",
  ]);
  await page.getByRole("link", { name: "Open a new lot" }).click();
  await page.getByLabel("Scan the reel's label").fill(LABEL);
  await page.keyboard.press("Enter");
  await see(page, "(read)");
  expect(await page.getByLabel("Parts in the lot").inputValue()).toBe("2500");
  await page.getByLabel("Lot name").fill(LOT_NAME);
  await page.getByLabel("Plan").selectOption("sample");
  await page.getByLabel("Parts to test").fill("4");
  await see(page, "% bad is accepted");
  await checkScreen(page, "new-lot");
  await click(page, "Open the lot");

  const [first, second] = [1, 2].map((number) => page.getByRole("region", { name: `Simulated bench ${number}` }));
  for (const bench of [first, second]) await click(bench, "Use this bench");
  await first.getByRole("button", { name: "Start" }).dblclick();
  await see(page, "1 of 4 tested");
  await second.getByLabel("Serial number").fill("SN-2");
  await page.keyboard.press("Enter");
  await see(second, "Part SN-2");

  await page.reload();
  await see(page, "2 of 4 tested");
  await see(first, "PASS");
  await click(first, "Start");
  await see(page, "3 of 4 tested");
  await click(second, "Start");
  await second.getByRole("img", { name: "Marked: c" }).waitFor();
  await see(page, "4 of 4 tested, 1 failed");
  await see(page, /^rejected$/);
  await checkScreen(page, "inspect");

  const [report] = await Promise.all([page.waitForEvent("popup"), page.getByRole("link", { name: "Report" }).click()]);
  const reported = await report.locator("body").innerText();
  for (const text of [/rejected/i, /simulated/i, LOT_NAME, "LOT0001", "stuck"]) expect(reported).toMatch(text);
  await page.getByRole("link", { name: "Inspect" }).click();
  await see(page, LOT_NAME);
  await checkScreen(page, "lots");
  expect([await page.title(), await report.title()]).not.toContain("run");
});

it("starts without a board, and sets up and explores a simulated one", async () => {
  const { page, swap } = await openStation([]);
  await page.getByRole("link", { name: "Set up" }).click();
  await see(page, "No board is plugged in");
  await checkScreen(page, "no-board");
  await click(page, "Add a simulated bench");
  await see(page, "The board runs");
  await swap("empty", "HEF4543B");
  await click(page, "Calibrate");
  await see(page, "Calibrated on");
  await swap("stuck0=c", "HEF4543B");
  await click(page, "Check");
  await page.getByRole("img", { name: "Marked: c" }).waitFor();
  await checkScreen(page, "setup");

  await page.getByRole("link", { name: "Explore" }).click();
  await click(page, "Power on");
  await see(page, "The chip differs from the sheet.");
  await page.getByLabel("Part, as marked").fill("HEF4543B");
  await click(page, "Run");
  await page.getByRole("img", { name: "The cycles around the first mismatch" }).waitFor();
  await checkScreen(page, "explore-run");
  await swap("", "HEF4543B");
  await click(page, "Measure");
  await see(page, /^pass$/i);
  await checkScreen(page, "explore-measure");

  const [download] = await Promise.all([page.waitForEvent("download"), click(page, "Save this result")]);
  expect(download.suggestedFilename()).toMatch(/^simulated_HEF4543B_pass_[\dT-]+\.json$/);
  expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toMatchObject({ verdict: "pass", simulated: true });
});

it("shows that the connection is lost, and mends it", async () => {
  const { page } = await openStation();
  await see(page, "Open a new lot");
  await page.route(/api\/events/, (route) => route.abort());
  await page.reload();
  const warning = page.getByText(/connection/i).first();
  await warning.waitFor();
  await page.unrouteAll();
  await warning.waitFor({ state: "hidden" });
  await see(page, "Open a new lot");
});

it("names a damaged lot, and lists the others", async () => {
  const db = scratch()("s.db");
  const store = await opened(db);
  for (const name of ["R-1", "R-2"]) await store.openLot(name, SMALL_LOT);
  const row = { lot_id: 1, serial: "1", verdict: "fail", overrules: 0, content: "{cut", token: "cut" };
  await tamper(store, (queries) => queries.insertInto("attempts").values(row));
  const { page } = await openStation(["--virtual"], { db });
  await see(page, 'Lot "R-1" cannot be counted');
  await page.getByRole("link", { name: "R-2" }).waitFor();
  await checkScreen(page, "damaged-lot");
});

it("screens a lot under the operator's name, shows why it is held, and takes the decision", async () => {
  const { page, record } = await openStation(["--virtual", "HEF4543B;MM74HC4543;HEF4543B speed=1.1"]);
  await click(page, "Operator");
  await typeByHand(page, "QA 1\n");
  await see(page, "Operator: QA 1");
  await goTo(page, "Open a new lot");
  const form = { "Lot name": "S", "Part, as marked": "HEF4543B", "Parts in the lot": "3", Supplier: "A stall" };
  for (const [label, text] of Object.entries(form)) await page.getByLabel(label).fill(text);
  await page.getByLabel("Screen for").check();
  await page.getByLabel("Inspection").selectOption("tightened");
  await click(page, "Open the lot");
  await click(page, "Use this bench");
  for (const tested of [1, 2, 3]) {
    await click(page, "Start");
    await see(page, `${tested} of 3 tested`);
  }
  await see(page, "The odd one is #2");
  await checkScreen(page, "held-while-testing");

  await page.getByRole("link", { name: "#2: pass, odd" }).click();
  await see(page, "by QA 1");
  await checkScreen(page, "part");
  await goTo(page, "Back to lot");
  await page.getByText("Options").click();
  await click(page, "Take this bench off");
  const picture = page.getByRole("region", { name: "Holds" }).getByRole("img", { name: "2 groups" });
  expect(await picture.evaluate((image) => image.decode().then(() => image.naturalWidth))).toBeGreaterThan(0);
  await checkScreen(page, "held");

  await click(page, "Decide");
  await page.getByLabel("Reason").fill("part 2 is another die");
  await page.keyboard.press("Enter");
  await see(page, "Choose what becomes of the lot.");
  await checkScreen(page, "decide");
  await page.getByLabel("What becomes of it").selectOption("return");
  await click(page, "Record the decision");
  await see(page, /^rejected$/);
  const { lot, decisions, attempts } = await record("S");
  expect(lot).toMatchObject({ screen: true, plan: { inspection: "tightened" } });
  expect(decisions).toMatchObject([{ action: "return", operator: "QA 1", reason: "part 2 is another die" }]);
  expect(attempts.map(({ operator }) => operator)).toEqual(["QA 1", "QA 1", "QA 1"]);
});

it("finds lots, shows a supplier's history and its advice, and voids a lot", async () => {
  const db = scratch()("s.db");
  const store = await opened(db);
  for (const name of ["bad-1", "bad-2"]) {
    const lot = await store.openLot(name, { part: "HEF4543B", size: 100, aql: 0.65, supplier: "Broker" });
    await lot.recordFailed("dead", { serial: `${name}-SN` });
  }
  for (let number = 1; number <= 50; number++) await store.openLot(`R-${number}`, { ...SMALL_LOT, supplier: "Acme" });
  const { page } = await openStation(["--virtual"], { db });
  const expectListed = (names) =>
    expect.poll(() => page.locator(".lots strong").allInnerTexts(), PATIENCE).toEqual(names);
  await goTo(page, "Older lots");
  await expectListed(["bad-2", "bad-1"]);

  const searches = [
    ["Name, supplier", "BROKER", ["bad-2", "bad-1"]],
    ["Part", "HEF4543BT", ["bad-2", "bad-1"]],
    ["Opened until", "2001-01-01", []],
    ["Opened from", "2999-01-01", []],
    ["Verdict", "rejected", ["bad-2", "bad-1"]],
    ["Serial", "BAD-1-sn", ["bad-1"]],
  ];
  for (const [label, value, names] of searches) {
    await goTo(page, "See all lots");
    await see(page, "R-50");
    const field = page.getByLabel(label);
    await (label === "Verdict" ? field.selectOption(value) : field.fill(value));
    await click(page, "Search");
    await expectListed(names);
  }
  await checkScreen(page, "search");
  await goTo(page, "Open the part");
  await see(page, "dead (failed by hand)");

  await goTo(page, "Suppliers");
  expect(await page.getByRole("row", { name: "Broker" }).innerText()).toMatch(
    /HEF4543B\s+2\s+0\s+2\s+0\s+2\s+2\s+tightened/,
  );
  await checkScreen(page, "suppliers");
  await goTo(page, "Inspect");
  await goTo(page, "Open a new lot");
  await page.getByLabel("Supplier").fill("broker");
  await page.getByLabel("Part, as marked").fill("HEF4543B");
  await see(page, /switching rules.*tightened/);

  await goTo(page, "Inspect");
  await goTo(page, "R-50");
  await click(page, "Void");
  await typeByHand(page, "opened twice\n");
  await see(page, "Tick the box");
  await page.getByLabel("cannot be undone").check();
  await click(page, "Void the lot");
  await see(page, /Withdrawn by .*opened twice/);
  await checkScreen(page, "void");
});

it("stops a test in Explore and in a lot, and records nothing of either", async () => {
  const { page, openLot, record } = await openStation();
  // Pressed by the page itself as soon as it is there, so that no test can end first.
  await page.addInitScript(() => {
    const press = () => [...document.querySelectorAll("button")].find((each) => each.textContent === "Stop")?.click();
    new MutationObserver(press).observe(document, { childList: true, subtree: true });
  });
  await page.reload();
  await see(page, "1 of 1 benches ready");
  await goTo(page, "Explore");
  await click(page, "Measure");
  await see(page, "It was stopped, and gave no result.");

  await openLot("L", { screen: true });
  await scan(page, "SN1");
  await see(page, "The test was stopped");
  await see(page, "The test of part SN1 was cut short");
  expect((await record("L")).attempts).toEqual([]);
});

it("runs a whole lot by keyboard alone, and then its parts by scanner and button alone", async () => {
  const { page, board, record } = await openStation("board");
  const { keyboard } = page;
  const tabTo = async (target) => {
    await target.waitFor();
    while (!(await target.evaluate((element) => element === document.activeElement))) await keyboard.press("Tab");
  };
  // The frame can be drawn before the screen inside it, so a key waits for the control that it is meant for.
  const enterOn = async (target) => {
    await target.and(page.locator(":focus")).waitFor();
    await keyboard.press("Enter");
  };
  await see(page, "1 of 1 benches ready");
  await enterOn(page.getByRole("link", { name: "Open a new lot" }));
  await see(page, "What came in");
  await scan(page, "[)>␞06␝1PMC14543BCP␝1TK-1␝Q5␞␄");
  await see(page, "(read)");
  await tabTo(page.getByLabel("Plan"));
  await typeByHand(page, "Every");
  await tabTo(page.getByLabel("Failures allowed"));
  await typeByHand(page, "2");
  await tabTo(page.getByRole("button", { name: "Open the lot" }));
  await keyboard.press("Enter");
  await see(page, "0 of 5 tested");
  await enterOn(page.getByRole("button", { name: "Use this bench" }));
  await see(page, "The space bar starts too");

  await keyboard.press("Space");
  await see(page, "1 of 5 tested");
  for (const [index, chip] of ["stuck0=c", "", "stuck0=c", ""].entries()) {
    const serial = `SN${index + 2}`;
    const isScannedFirst = index % 2 === 1;
    await board.takeOut();
    if (isScannedFirst) {
      await scan(page, `${serial}`);
      await see(page, `Insert part ${serial}`);
    }
    await board.putIn(chip);
    await (isScannedFirst ? board.press() : scan(page, `${serial}`));
    await see(page, `${index + 2} of 5 tested`);
  }
  await see(page, "The sample is complete. The lot's outcome is settled: accepted.");
  await see(page, "2 × stuck-low: c");
  await checkScreen(page, "complete");
  const attempts = (await record("K-1")).attempts.map(({ serial, verdict }) => `${serial} ${verdict}`);
  expect(attempts).toEqual(["#1 pass", "SN2 fail", "SN3 pass", "SN4 fail", "SN5 pass"]);

  await tabTo(page.getByRole("button", { name: "Decide" }));
  await keyboard.press("Enter");
  await typeByHand(page, "Use");
  await keyboard.press("Tab");
  await typeByHand(page, "within the plan\n");
  await see(page, "The lot is used");
});

it("shows a pass, a named fault and a counterfeit in the demo, with nothing typed and no store touched", async () => {
  const db = scratch()("own.db");
  const { page, ask } = await openStation(["--demo"], { db: null, env: { SEGBENCH_DB: db } });
  await see(page, /^PASS$/);
  await see(page, "segment c (pin 11) is stuck low");
  await goTo(page, "counterfeit");
  await page.getByRole("img", { name: "2 groups" }).waitFor();
  await checkScreen(page, "demo");
  await goTo(page, "a sorted tube");
  await page.getByRole("row", { name: /SN003.*odd/i }).waitFor();
  await goTo(page, "a supplier whose die changed");
  await page.getByRole("row", { name: /DEMO-099.*unlike/i }).waitFor();
  const lots = (await ask("lots")).body;
  expect(lots.slice(-4).map(({ finding }) => finding)).toEqual(["accepted", "rejected", "held", "undecided"]);
  expect(lots.every(({ simulated, part }) => simulated && part === "MC14543B")).toBe(true);
  expect(existsSync(db)).toBe(false);
  expect((await segbenchJson(["station", "--demo", "--db", db])).code).toBe(2);
});
