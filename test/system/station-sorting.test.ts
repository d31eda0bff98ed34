/** Sorting a tube at the station, in Chromium. */
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { scan } from "../support/station-keys.js";
import { checkScreen, click, goTo, openStation, see, useChromium } from "../support/station-page.js";

useChromium();

it("names each part's tray, says which to take back out, and lists the parts to keep", async () => {
  const chips = ["CD4543B", "MC14543B", "MC14543B speed=1.05", "MC14543B stuck0=c"];
  const { page, showLot } = await openStation(["--virtual", chips.join(";")]);
  await showLot("T-1", { part: "MC14543B", size: "4", sample: "4", screen: true });
  const card = page.getByRole("region", { name: /Simulated bench/ });
  await click(card, "Use this bench");
  const test = async (serial, word, tray) => {
    await see(card, /The space bar starts too/);
    await scan(page, serial);
    await see(card, new RegExp(`^Part ${serial}`));
    await see(card, new RegExp(`^${word}$`));
    await see(card, new RegExp(`^${tray}\\s+tray$`));
  };
  const moves = page.getByRole("alert", { name: "Parts to move" });

  await test("A1", "PASS", "keep");
  await test("A2", "ODD", "odd");
  await see(moves, "Take back out of the keep tray, and put in the odd tray: part A1.");
  await test("A3", "PASS", "keep");
  await page.reload();
  await see(moves, "put in the keep tray: part A2.");
  await checkScreen(page, "moves");
  await click(moves, "Moved");
  await moves.waitFor({ state: "hidden" });
  await test("A4", "FAIL", "failed");
  await checkScreen(page, "failed-tray");

  await click(page, "Decide");
  await page.getByLabel("What becomes of it").selectOption("sort");
  await page.getByLabel("Reason").fill("needed today");
  await checkScreen(page, "sort");
  await click(page, "Record the decision");
  await see(page, "2 parts kept, and 2 returned: A1, A4");

  await goTo(page, "See all");
  await see(page, /unlike the other parts: its/);
  await checkScreen(page, "bins");
  await goTo(page, "Keep 2");
  await page.getByRole("link", { name: "A1" }).waitFor({ state: "hidden" });
  const [download] = await Promise.all([page.waitForEvent("download"), goTo(page, "CSV")]);
  expect(readFileSync(await download.path(), "utf8")).toMatch(/^\ufeffserial,bin,.*\nA2,keep,.*\nA3,keep,.*\n$/);
});
