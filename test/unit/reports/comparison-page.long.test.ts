import { expect, it } from "vitest";
import { comparisonPage } from "../../../src/index.js";
import { addSet, storeWith, times, USUAL } from "../../support/compared-lots.js";
import { HC } from "../../support/screened-lots.js";

const textOf = (html) => html.replace(/<[^>]+>/g, " ").replace(/\s+/g, " ");
const tableIn = (page, id) => textOf(page.match(new RegExp(`<table class="rows" id="${id}">.*?</table>`, "s"))[0]);
const plotRows = (page) => page.match(/<g class="lot">.*?<\/g>/gs) ?? [];
const placesOf = (row, pattern) => [...row.matchAll(pattern)].map(([, x]) => Number(x));

async function pageOf(lots, references) {
  const { store } = await storeWith(lots);
  if (references) await addSet(store, references);
  return comparisonPage(await store.compareLots(Object.keys(lots), { reference: references && "good" }));
}

it("needs nothing else, names no command, and says how far likeness reaches", async () => {
  const page = await pageOf({ A: times(3, USUAL), B: times(3, USUAL), none: [] }, [...times(3, USUAL), HC]);
  expect(page).not.toMatch(/\b(src|href)=|<script|NaN|undefined|null|`|--[a-z]/);
  expect(page).toContain("<title>SIMULATED: Comparison of 3 lots and a reference set</title>");
  expect(textOf(page)).toMatch(/reference set Lots A and B are alike\..*no proof of origin.*are assumed.*Side by side/);
  expect(page).not.toContain('class="guide"');
});

it("gives each lot's facts, and its day in UTC", async () => {
  const { store } = await storeWith({ A: { parts: [...times(3, USUAL), HC], supplier: "Acme", dateCode: "2451" } });
  await (await store.lot("A")).decide("return", "two dies");
  const comparison = await store.compareLots(["A"]);
  const lots = [{ ...comparison.lots[0], openedAt: "2025-03-31T23:59:00.000Z" }];
  expect(tableIn(await comparisonPage({ ...comparison, lots }), "lots")).toMatch(
    /Opened \(UTC\).* A Acme MC14543B 2451 2025-03-31 4, mixed 0 of 4 .*returned Not compared/,
  );
});

it("draws and lists a mixed lot's odd parts apart from the rest", async () => {
  const page = await pageOf({ M: [{ rise: 590 }, { rise: 600 }, HC, { rise: 640 }] });
  expect(tableIn(page, "medians")).toMatch(
    /M mixed: main parts 3 600 590 to 640 .*M mixed: odd parts 1 60 .*Odd parts of M: 3\./,
  );
  const [timesRow] = plotRows(page);
  const [[median], [cross]] = [/class="median" cx="([\d.]+)/g, /class="odd" d="M([\d.]+)/g].map((mark) =>
    placesOf(timesRow, mark),
  );
  const [zero] = placesOf(page, /<text x="([\d.]+)" y="\d+">0</g);
  const HALF_A_CROSS = 3;
  expect((cross + HALF_A_CROSS - zero) / (median - zero)).toBeCloseTo(60 / 600, 1);
});

it("has a named row in the plot for each of many lots", async () => {
  const names = Array.from({ length: 30 }, (_, index) => `R-${index}`);
  const page = await pageOf(Object.fromEntries(names.map((name) => [name, times(3, USUAL)])));
  expect(plotRows(page).map((row) => textOf(row).trim())).toEqual(names);
  expect(page).toContain("All 30 compared lots are alike.");
});

it("draws nothing where no lot has figures, and does not call physical lots simulated", async () => {
  expect(await pageOf({ A: [], B: [] })).not.toMatch(/<svg|SIMULATED|NaN/);
  expect(await pageOf({ P: times(3, [USUAL, { simulated: false }]) })).not.toMatch(/simulated:/i);
});

it("keeps a name as text", async () => {
  const page = await pageOf({ "<b>&": { parts: times(3, USUAL), supplier: "<i>" }, B: times(3, USUAL) });
  expect(page).toContain("Lots &#60;b&#62;&#38; (&#60;i&#62;) and B are alike.");
  expect(page).not.toMatch(/<b>&[^#]|<i>/);
});
