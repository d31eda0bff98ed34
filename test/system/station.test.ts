/** The station in Chromium. With SCREENSHOTS set to a folder, every screen is saved there at both sizes. */
import { join } from "node:path";
import axe from "axe-core";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { MAIN, scratch, start } from "../support/cli.js";
import { launchChromium } from "../support/station.js";
import { opened, SMALL_LOT, tamper } from "../support/store-contract.js";

const LABEL = "[)>\x1e06\x1d1PCD4543BE\x1d9D2401\x1d1TLOT0001\x1dQ2500\x1e\x04";
const LOT_NAME = `<img src=x onerror="document.title='run'"> 批次`;
const LOOKS = [
  { viewport: { width: 1920, height: 1080 }, colorScheme: "light" },
  { viewport: { width: 1024, height: 600 }, colorScheme: "dark" },
];

let browser = null;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser.close());

const openStation = (...args) => openStationOn(scratch()("s.db"), args);

async function openStationOn(db, args) {
  const station = start(process.execPath, [MAIN, "station", "--listen", "0", "--db", db, ...args]);
  const url = (await station.out.until(/http\S+\n/)).trim();
  const context = await browser.newContext();
  context.setDefaultTimeout(120_000);
  const complaints = [];
  context.on("weberror", (error) => complaints.push(error.error().message));
  context.on("console", (message) => /Content Security/.test(message.text()) && complaints.push(message.text()));
  context.on("request", (sent) => sent.url().startsWith(new URL(url).origin) || complaints.push(sent.url()));
  onTestFinished(async () => {
    await context.close();
    station.child.kill("SIGINT");
    await station.done;
    expect(complaints).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(url);
  return page;
}

/** In both sizes and both colour schemes: axe finds nothing, and nothing sticks out sideways. */
async function checkScreen(page, name) {
  await page.evaluate(axe.source);
  for (const { viewport, colorScheme } of LOOKS) {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${viewport.width}.png`) });
    const { violations } = await page.evaluate("axe.run()");
    expect.soft(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${name}, ${id}: ${html}`))).toEqual([]);
    expect.soft(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(viewport.width);
  }
}

const click = (within, name) => within.getByRole("button", { name }).click();
const see = (within, text) => within.getByText(text).first().waitFor();

it("inspects a lot from its label on two benches, across a reload, and rejects it for its bad chip", async () => {
  const page = await openStation("--virtual", "TI-CD4543B;TI-CD4543B", "--virtual", "TI-CD4543B;TI-CD4543B stuck0=c");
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
  await page.keyboard.press("Space");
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
  const page = await openStation();
  await page.getByRole("link", { name: "Set up" }).click();
  await see(page, "No board is plugged in");
  await checkScreen(page, "no-board");
  await click(page, "Add a simulated bench");
  await see(page, "The board runs");
  const swap = async (chip, defect) => {
    await page.getByLabel("Next simulated chip").selectOption(chip);
    await page.getByLabel("Defect").selectOption(defect);
    await Promise.all([page.waitForResponse(/\/chip\b/), click(page, "Swap chip")]);
  };
  await swap("HEF4543B", "empty");
  await click(page, "Calibrate");
  await see(page, "Calibrated on");
  await swap("HEF4543B", "stuck0=c");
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
  await swap("HEF4543B", "");
  await click(page, "Measure");
  await see(page, /^pass$/i);
  await checkScreen(page, "explore-measure");
});

it("shows that the connection is lost, and mends it", async () => {
  const page = await openStation("--virtual");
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
  const page = await openStationOn(db, ["--virtual", "MC14543B"]);
  await see(page, 'Lot "R-1" cannot be counted');
  await page.getByRole("link", { name: "R-2" }).waitFor();
  await checkScreen(page, "damaged-lot");
});
