/** The demo's operator. It takes a chip out, scans the next one's serial and puts that in. The bench starts by itself. */
import { setTimeout as sleep } from "node:timers/promises";
import { partsDrawn } from "../../inspection/counting.js";
import { isSampleDrawn } from "../../inspection/disposition.js";
import type { OpenLot } from "../../library/lot.js";
import type { Station } from "../station.js";
import type { StationBench } from "../station-bench.js";
import { DEMO_LOTS, DEMO_OPERATOR, demoSerial } from "./lots.js";

const LOOK_EVERY_MS = 250;
/** Long enough to read a verdict. */
const PAUSE_MS = { afterPass: 2500, afterFailure: 6000 };
/** By the part's number. The lot's plan allows five. */
const DEFECTS: Readonly<Record<number, string>> = { 3: "stuck0=c", 7: "open=e", 12: "stuck0=c", 23: "bridge=a+b" };

async function feedOneChip(lot: OpenLot, bench: StationBench): Promise<void> {
  const status = await lot.status();
  if (isSampleDrawn(status)) return;
  const number = partsDrawn(status) + 1;
  await bench.swapChip("empty");
  const { inspection } = bench;
  const prompt = inspection?.view.lot === status.lot ? inspection.view.prompt : null;
  if (!prompt || !inspection?.send({ type: "entry", text: demoSerial(number), promptId: prompt.id }, prompt.loopId))
    return;
  await bench.swapChip(DEFECTS[number] ?? "");
}

/** It works only while a page shows the lot, and gives way to a visitor who unticks Start by itself. */
function mayFeed(station: Station, { view: { inspection, job } }: StationBench): boolean {
  const isWaiting = inspection?.lot === DEMO_LOTS.live && inspection.auto && inspection.prompt?.kind === "insert";
  return isWaiting && job === null && station.pages.anyShows(DEMO_LOTS.live);
}

/** Runs until `signal` aborts. */
export async function workDemoBench(station: Station, bench: StationBench, signal: AbortSignal): Promise<void> {
  const lot = await station.lot(DEMO_LOTS.live);
  await bench.connection.connect();
  await bench.swapChip("empty");
  await bench.feed(lot, { auto: true, operator: DEMO_OPERATOR });
  let waitedMs = 0;
  for (;;) {
    await sleep(LOOK_EVERY_MS, undefined, { signal });
    waitedMs = mayFeed(station, bench) ? waitedMs + LOOK_EVERY_MS : 0;
    const hasFailed = bench.inspection?.view.last?.verdict === "fail";
    if (waitedMs < (hasFailed ? PAUSE_MS.afterFailure : PAUSE_MS.afterPass)) continue;
    await feedOneChip(lot, bench).catch(() => {}); // a visitor has the bench, and the next round may do better
    waitedMs = 0;
  }
}
