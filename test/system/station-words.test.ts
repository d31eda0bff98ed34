/** What the station's page says and draws in Chromium, and what its addresses give away. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, scratch, segbench } from "../support/cli.js";
import { typeByHand } from "../support/station-keys.js";
import { checkScreen, click, goTo, openStation, runStation, see, useChromium } from "../support/station-page.js";

useChromium();

const rowOf = (page, table, name) =>
  page
    .getByRole("table")
    .filter({ hasText: table })
    .getByRole("row")
    .filter({ has: page.getByRole("rowheader", { name, exact: true }) });

/** Where the failing side of a figure's bar begins and ends, in percent of its scale. */
const shadeIn = (row) =>
  row
    .locator(".failing")
    .evaluate(({ x, width }) => [x.baseVal.value, x.baseVal.value + width.baseVal.value].map(Math.round));

it("shows each figure that decided a comparison, and which way each limit points", async () => {
  const db = scratch()("s.db");
  for (const speed of [0.9, 1, 1.1])
    await segbench(["reference", "add", "good", "--part", "MC14543B", "--virtual", `speed=${speed}`, "--db", db]);
  const { page } = await openStation(["--virtual", "speed=0.6"], { db });
  await see(page, "1 of 1 benches ready");
  await goTo(page, "Explore");
  for (const [marking, refusal] of [
    ["HEF4543B", /is of MC14543B.*not of HEF4543B/],
    ["banana", 'Unknown part "banana"'],
  ]) {
    await page.getByLabel("Part, as marked").fill(marking);
    await click(page, "Compare");
    await see(page, refusal);
  }

  await page.getByLabel("Part, as marked").fill("MC14543BCP");
  await click(page, "Compare");
  expect(await rowOf(page, "Against the references", "mean delay").innerText()).toMatch(/different$/);
  expect(await rowOf(page, "Against the references", "segment-c").innerText()).toMatch(/faster, in proportion$/);
  const [supply, source] = ["supply-current", "source-current"].map((name) => rowOf(page, "Against the sheet", name));
  expect([await supply.innerText(), await source.innerText()]).toEqual([
    expect.stringContaining("max 5 µA"),
    expect.stringContaining("min 0.51 mA"),
  ]);
  expect([(await shadeIn(supply))[1], (await shadeIn(source))[0]]).toEqual([100, 0]);
  await checkScreen(page, "explore-compare");
});

it("builds a reference set from the parts that pass, and removes it", async () => {
  const { page, swap, ask } = await openStation();
  await see(page, "1 of 1 benches ready");
  await goTo(page, "References");
  await page.getByLabel("Name of the set").fill("good");
  for (const [defect, outcome] of [
    ["", "It needs 2 more"],
    ["stuck0=c", "Not added"],
    ["", "It needs 1 more"],
    ["", "3 MC14543B parts"],
  ]) {
    await swap(defect);
    await click(page, "Measure and add");
    await see(page, outcome);
  }
  await see(page, "may be the same chip");

  await swap("", "HEF4543B");
  await click(page, "Measure and add");
  await see(page, "tick “Add though unlike”");
  await page.getByLabel("Add though unlike").check();
  await page.getByLabel("Serial number").fill("X9");
  await click(page, "Measure and add");
  await see(page, "4 MC14543B parts");
  await page.getByText("Its parts", { exact: true }).click();
  await see(page, "Part 4 X9");
  await see(page, "is mixed");
  await checkScreen(page, "references");
  await page.getByRole("button", { name: "Take out" }).last().click();
  await typeByHand(page, "4\n");
  await see(page, "3 MC14543B parts");
  await page.getByLabel("Accepted lot").fill("none");
  await click(page, "Add its parts");
  await see(page, 'There is no lot "none"');

  expect((await ask("lots", { name: "L", part: "MC14543B", size: "9", all: true, reference: "good" })).status).toBe(
    200,
  );
  await click(page, "Remove");
  await typeByHand(page, "good\n");
  await see(page, "There are none yet");
});

it("names its own fields and buttons, and no flags", async () => {
  const { page, url } = await openStation();
  await goTo(page, "Open a new lot");
  await page.getByLabel("Part, as marked").fill("CD4543BE");
  await page.getByLabel("Parts in the lot").fill("100");
  await see(page, "Fill in Maker to choose one sheet");
  await click(page, "Open the lot");
  await see(page, "Give “Lot name”");
  await page.getByLabel("Plan").selectOption("sample");
  await see(page, "The plan needs a number under “Parts to test”.");
  await page.getByLabel("Parts to test").fill("2");
  await page.getByLabel("Failures allowed").fill("2");
  await see(page, "“Failures allowed” must be a whole number from 0 to 1");

  await page.goto(`${url}#lot/nope`);
  await see(page, /^There is no lot "nope"\.$/);
  await checkScreen(page, "no-such-lot");
  await goTo(page, "Explore");
  await click(page, "Run");
  await page.getByText("Not tested").click();
  await see(page, "timing against the sheet: Measure does that");
  await checkScreen(page, "not-tested-list");
});

it("says that the station was restarted, stops trying, and follows it once the new address is opened", async () => {
  const { page, url, args, stop, openLot } = await openStation();
  await openLot("L");
  await stop();
  await see(page, "Connection lost");
  const again = await runStation(["--listen", new URL(url).port, ...args]);
  await see(page, "The station was restarted");
  await checkScreen(page, "restarted");
  await page.reload();
  await see(page, "Open the one that it printed last");

  const other = await page.context().newPage();
  await other.goto(url);
  await see(other, "The station cannot show this");
  await checkScreen(other, "old-address");
  await other.goto(again.url);
  await other.close();
  await click(page, "Use this bench");
  await see(page, "Insert a part");
});

it("has the token in no link or address, and each attempt of the report names its bench", async () => {
  const { page, url, showLot } = await openStation(["--virtual", "", "--virtual", ""]);
  await showLot("L", { electrical: true });
  for (const number of [1, 2]) {
    const bench = page.getByRole("region", { name: `Simulated bench ${number}` });
    await click(bench, "Use this bench");
    await click(bench, "Start");
    await see(page, `${number} of 10 tested`);
  }
  const [report] = await Promise.all([page.waitForEvent("popup"), goTo(page, "Report")]);
  expect(await report.locator("#attempts").innerText()).toMatch(/, virtual\s[\s\S]*, virtual-2\s/);
  expect(await report.locator("#electrical-chart").textContent()).toMatch(/max 5 µA[\s\S]*min 0\.51 mA/);
  if (process.env.SCREENSHOTS)
    await report.screenshot({ path: `${process.env.SCREENSHOTS}/report.png`, fullPage: true });
  const [download] = await Promise.all([page.waitForEvent("download"), goTo(page, "CSV")]);
  expect(await download.failure()).toBeNull();

  const { searchParams, origin } = new URL(url);
  const links = await page.locator("a").evaluateAll((all) => all.map(({ href }) => href));
  expect([page.url(), report.url(), ...links].join(" ")).not.toContain(searchParams.get("token"));
  expect((await fetch(report.url())).status).toBe(401);
  // These come with the browser's cookie.
  expect((await page.request.post(`${origin}/api/lots/void`, { data: { lot: "L", reason: "x" } })).status()).toBe(401);
  expect((await page.request.get(`${origin}/api/lots`)).status()).toBe(401);
});

it("refuses half of a character in the form, and names the field", async () => {
  const { page } = await openStation();
  await goTo(page, "Open a new lot");
  await page.getByLabel("Lot code").evaluate((field) => {
    field.value = `7${String.fromCharCode(0xd800)}`;
    field.dispatchEvent(new Event("input"));
  });
  await click(page, "Open the lot");
  await see(page, "“Lot code” has half of a character in it.");
});

it("offers the shield beside the breadboard, with its files, and says that it was never made", async () => {
  const { page } = await openStation();
  await see(page, "1 of 1 benches ready");
  await goTo(page, "Set up");
  await click(page, "Printed shield");
  await see(page, "never been fabricated");
  await page.getByRole("img", { name: "The shield from above" }).evaluate((image) => image.decode());
  await checkScreen(page, "shield");
  for (const [link, file] of [
    ["Gerber files", "gerbers.zip"],
    ["parts list", "parts.csv"],
  ]) {
    const [download] = await Promise.all([page.waitForEvent("download"), goTo(page, link)]);
    expect(readFileSync(await download.path()).equals(readFileSync(join(ROOT, "fixtures/shield", file)))).toBe(true);
  }
});
