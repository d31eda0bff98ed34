/** The station as Chromium shows it. Times run to the first frame that is drawn with the text in it. */
import { join } from "node:path";
import { loadFixture } from "../../src/hardware/fixture-file.js";
import { usingStore } from "../../src/library/store.js";
import { median } from "../../src/numbers/arithmetic.js";
import { BenchInspection } from "../../src/station/inspection.js";
import { startStation } from "../../src/station/server.js";
import { startPostgres } from "../support/postgres.js";
import { launchChromium } from "../support/station.js";
import { addLots } from "./records.js";
import { fillStore, inFolder } from "./store.js";

const PARTS = 20;

function timeOfShowing(page, text) {
  return page.evaluate(`new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("The page never showed it.")), 60_000);
    const isShown = () => document.body.innerText.includes(${JSON.stringify(text)});
    const look = () => requestAnimationFrame(() => (isShown() ? resolve(Date.now()) : look()));
    look();
  })`);
}

/** The library announces a part as soon as the store has committed it. */
function noteWhenStored() {
  const stored = { at: 0 };
  const { follow } = BenchInspection.prototype;
  BenchInspection.prototype.follow = function (event, loopId) {
    if (event.type === "recorded") stored.at = Date.now();
    follow.call(this, event, loopId);
  };
  return stored;
}

/** The median of five loads of the whole page, each in a tab of its own. */
async function loadingTime(browser, address, text) {
  const times = [];
  while (times.length < 5) {
    const page = await browser.newPage();
    const openedAt = Date.now();
    await page.goto(address);
    times.push((await timeOfShowing(page, text)) - openedAt);
    await page.close();
  }
  return `${median(times)} ms`;
}

async function verdictTime(browser, url, stored) {
  const page = await browser.newPage();
  await page.goto(`${url}#lot/tube`);
  await page.getByRole("button", { name: "Use this bench" }).click();
  const delays = [];
  for (let part = 1; part <= PARTS; part++) {
    await page.getByRole("button", { name: "Start" }).click();
    delays.push((await timeOfShowing(page, `Part #${part}`)) - stored.at);
  }
  await page.close();
  return `${median(delays)} ms, at most ${Math.max(...delays)}`;
}

/** Each is an address of the page, and a text that it shows once it has loaded. */
const SCREENS = {
  "a lot of 2,500 parts, 25 of them failed": ["#lot/reel", "25 ×"],
  "the list of lots": ["#inspect", "R-10000"],
  "a search by serial": ["#inspect?serial=5-3", "R-5"],
  "a search that counts every lot": ["#inspect?verdict=void", "No lot matches"],
  "the suppliers' histories": ["#suppliers", "Supplier 7"],
};

async function timesOn(db, stored) {
  await usingStore({ db }, async (store) => {
    await fillStore(store, { reel: [2500, 100] });
    await store.openLot("tube", { part: "MC14543B", size: PARTS, all: true });
    await addLots(store, (await fillStore(store, { measured: [1, 2] }, { electrical: true })).result);
  });
  const sources = [{ virtual: Array(PARTS).fill("MC14543B").join(";") }];
  const running = await startStation({ sources, fixture: await loadFixture(), db }, { host: "127.0.0.1", port: 0 });
  const browser = await launchChromium();
  try {
    const times = [];
    for (const [address, text] of Object.values(SCREENS))
      times.push(await loadingTime(browser, running.url + address, text));
    return [await verdictTime(browser, running.url, stored), ...times];
  } finally {
    await browser.close();
    await running.close();
  }
}

export function station() {
  return inFolder(async (folder) => {
    const stored = noteWhenStored();
    const server = await startPostgres();
    try {
      const inFile = await timesOn(join(folder, "store.db"), stored);
      const onServer = await timesOn(await server.newDatabase(), stored);
      const names = [`from stored to shown, ${PARTS} parts`, ...Object.keys(SCREENS)];
      return [
        ["with 10,000 lots", "SQLite", "PostgreSQL"],
        ...names.map((name, row) => [name, inFile[row], onServer[row]]),
      ];
    } finally {
      server.remove();
    }
  });
}
