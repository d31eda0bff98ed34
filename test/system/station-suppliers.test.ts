/** Comparing lots under Suppliers, and a supplier's lots over time, in Chromium. */
import { expect, it } from "vitest";
import { exec } from "../support/cli.js";
import { addSet, storeWith, times, USUAL } from "../support/compared-lots.js";
import { HC } from "../support/screened-lots.js";
import { checkScreen, click, goTo, newPage, openStation, see, useChromium } from "../support/station-page.js";

useChromium();

const LOTS = {
  "A/1": { supplier: "Acme", parts: [{ rise: 580 }, USUAL, { rise: 630 }] },
  "B&2": { supplier: "Best", parts: times(3, USUAL) },
  "A-2": { supplier: "Acme", parts: [...times(3, USUAL), HC] },
  "A-3": { supplier: "Acme", parts: times(3, { pf: 290 }) },
};

async function onSuppliers(lots = LOTS) {
  const { path, db, store } = await storeWith(lots);
  await addSet(store, times(3, USUAL));
  const station = await openStation(["--virtual"], { db });
  await goTo(station.page, "Suppliers");
  await see(station.page, "Compare lots");
  return { ...station, path };
}

async function tabTo(page, target) {
  await target.waitFor();
  while (!(await target.evaluate((element) => element === document.activeElement))) await page.keyboard.press("Tab");
}

async function openComparison(page) {
  await tabTo(page, page.getByRole("link", { name: /^Compare \d/ }));
  const [comparison] = await Promise.all([page.context().waitForEvent("page"), page.keyboard.press("Enter")]);
  await comparison.waitForLoadState();
  return comparison;
}

it("compares the lots and the reference set that were chosen by keyboard", async () => {
  const { page } = await onSuppliers();
  await see(page, "Tick two lots, or one and a reference set.");
  for (const name of ["A-3", "B&2", "A/1"]) {
    await tabTo(page, page.getByRole("checkbox", { name }));
    await page.keyboard.press("Space");
  }
  await tabTo(page, page.getByLabel("Reference set"));
  await page.keyboard.press("ArrowDown");
  await checkScreen(page, "suppliers-chooser");
  const comparison = await openComparison(page);
  expect(comparison.url()).not.toContain("token");
  await see(comparison, "Lots B&2 (Best) and A/1 (Acme) are alike.");
  await see(comparison, 'Lot A-3 (Acme) differs from the reference set "good".');
});

it("shows a supplier's lots in the order of their opening, and keeps what was ticked elsewhere", async () => {
  const { page } = await onSuppliers();
  await page.getByRole("checkbox", { name: "B&2" }).check();
  await goTo(page.getByRole("row", { name: "Acme" }), "Over time");
  const overTime = page.getByRole("region", { name: "MC14543B over time" });
  await see(overTime, "SIMULATED");
  expect(await overTime.locator("tbody tr").allInnerTexts()).toEqual([
    expect.stringMatching(/^1\. A\/1.*accepted.*the first/s),
    expect.stringMatching(/^2\. A-2.*held.*mixed: 1 odd.*its main parts are like A\/1/s),
    expect.stringMatching(/^3\. A-3.*accepted.*unlike A-2: switching capacitance 100% higher/s),
  ]);
  await overTime.getByRole("img", { name: "switching capacitance, in pF: A/1 145, A-2 145, A-3 290" }).waitFor();
  await click(page, "Tick these");
  await see(page, "Ticked: B&2, A/1, A-2, A-3.");
  await checkScreen(page, "supplier-over-time");
});

it("pages through older lots, and prints what the comparison is on every sheet", async () => {
  const lots = Array.from({ length: 60 }, (_, index) => [`R-${index}`, { supplier: "Acme", parts: times(3, USUAL) }]);
  const { page, path } = await onSuppliers(Object.fromEntries(lots));
  await click(page, "Tick these");
  await click(page, "Older lots");
  await page.getByRole("checkbox", { name: "R-0 " }).waitFor();
  await click(page, "Tick these");
  await (await openComparison(page)).pdf({ path: path("lots.pdf") });
  const sheets = (await exec("pdftotext", [path("lots.pdf"), "-"])).stdout.split("\f").slice(0, -1);
  expect(sheets.length).toBeGreaterThan(2);
  for (const sheet of sheets) expect(sheet).toMatch(/UTC: Comparison of 60 lots\s+SIMULATED/);
});

it("guards the comparison as it does a report, and says why it refuses one", async () => {
  const { page, url } = await onSuppliers();
  const address = (query) => `${new URL(url).origin}/api/lots/comparison?${query}`;
  expect((await (await newPage()).goto(address("lot=A-2&lot=A-3"))).status()).toBe(401);
  const foreign = await page.request.get(address("lot=A-2"), { headers: { Origin: "http://example.invalid" } });
  expect(foreign.status()).toBe(403);
  const allowed = await page.request.get(address("lot=A-2&lot=A-3"));
  expect([allowed.status(), allowed.headers()["content-security-policy"]]).toEqual([
    200,
    expect.stringMatching(/^default-src 'none'; style-src/),
  ]);
  expect((await page.goto(address("lot=A-2&lot=nope"))).status()).toBe(400);
  await see(page, 'There is no lot "nope".');
});
