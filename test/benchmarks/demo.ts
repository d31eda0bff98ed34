/** How long a visitor waits for the demo: from the command's start to its address, and to a lot on Chromium's screen. */
import { median } from "../../src/numbers/arithmetic.js";
import { MAIN, start } from "../support/cli.js";
import { launchChromium } from "../support/station.js";

const RUNS = 5;

async function timesOfOneStart(browser) {
  const startedAt = performance.now();
  const { child, out, done } = start(process.execPath, [MAIN, "station", "--demo", "--listen", "0"]);
  const url = (await out.until(/http\S+\n/)).trim();
  const addressMs = performance.now() - startedAt;
  const page = await browser.newPage();
  await page.goto(url);
  await page.getByRole("button", { name: /^Start/ }).waitFor();
  const screenMs = performance.now() - startedAt;
  await page.close();
  child.kill("SIGINT");
  await done;
  return { addressMs, screenMs };
}

export async function demo() {
  const browser = await launchChromium();
  try {
    const runs = [];
    while (runs.length < RUNS) runs.push(await timesOfOneStart(browser));
    const row = (name, times) => [name, Math.round(median(times)), Math.round(Math.max(...times))];
    return [
      ["station --demo, ms", "median", "longest"],
      row(
        "until it prints its address",
        runs.map(({ addressMs }) => addressMs),
      ),
      row(
        "until a lot is shown, with its bench ready",
        runs.map(({ screenMs }) => screenMs),
      ),
    ];
  } finally {
    await browser.close();
  }
}
