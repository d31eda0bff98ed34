/** The demo's operator. It takes a chip out, scans the next one's serial and puts that in. The bench starts by itself. */
import { setTimeout as sleep } from "node:timers/promises";
import { partsDrawn } from "../../inspection/counting.js";
import { isSampleDrawn } from "../../inspection/disposition.js";
import type { OperatorAction } from "../../inspection/operator/events.js";
import type { OpenLot } from "../../library/lot.js";
import type { Station } from "../station.js";
import type { StationBench } from "../station-bench.js";
import { DEMO_LOTS, DEMO_OPERATOR, demoSerial } from "./lots.js";

const LOOK_EVERY_MS = 250;
/** Long enough to read a verdict, or for a visitor to answer a question. */
const PAUSE_MS = { afterPass: 2500, afterFailure: 6000, atQuestion: 10_000 };
/** By the part's number. The lot's plan allows five. */
const DEFECTS: Readonly<Record<number, string>> = { 3: "stuck0=c", 7: "open=e", 12: "stuck0=c", 23: "bridge=a+b" };

function send({ inspection }: StationBench, action: OperatorAction): void {
  const { prompt, lot } = inspection?.view ?? {};
  if (prompt && lot === DEMO_LOTS.live) inspection?.send({ ...action, promptId: prompt.id }, prompt.loopId);
}

async function feedOneChip(lot: OpenLot, bench: StationBench): Promise<void> {
  const status = await lot.status();
  const isNamedAlready = Boolean(bench.inspection?.view.waitingSerial);
  if (isSampleDrawn(status) && !isNamedAlready) return;
  const number = partsDrawn(status) + 1;
  await bench.swapChip("empty");
  if (!isNamedAlready) send(bench, { type: "entry", text: demoSerial(number) });
  await bench.swapChip(DEFECTS[number] ?? "");
}

async function joinLot(lot: OpenLot, bench: StationBench): Promise<void> {
  await bench.leaveLot();
  await bench.swapChip("empty");
  await bench.feed(lot, { auto: true, operator: DEMO_OPERATOR });
}

/** It goes on from wherever a visitor has left the bench. */
async function takeNextStep(lot: OpenLot, bench: StationBench): Promise<void> {
  const { inspection } = bench.view;
  if (inspection?.lot !== DEMO_LOTS.live) await joinLot(lot, bench);
  else if (inspection.prompt?.kind === "question") send(bench, { type: "cancel" });
  else if (inspection.next?.setback && inspection.next.setback !== "not-found") send(bench, { type: "retest" });
  else await feedOneChip(lot, bench);
}

/** It works only while a page shows its lot. It gives way to a visitor who unticks Start by itself, or watches another lot. */
function mayWork({ pages }: Station, { view: { inspection, job } }: StationBench): boolean {
  if (job !== null || !pages.anyShows(DEMO_LOTS.live)) return false;
  if (inspection?.lot !== DEMO_LOTS.live) return !inspection || !pages.anyShows(inspection.lot);
  return inspection.auto && inspection.prompt?.kind !== "testing";
}

function pauseMs({ view: { inspection } }: StationBench): number {
  if (inspection?.lot !== DEMO_LOTS.live) return PAUSE_MS.afterPass;
  if (inspection.prompt?.kind === "question") return PAUSE_MS.atQuestion;
  return inspection.last?.verdict === "fail" ? PAUSE_MS.afterFailure : PAUSE_MS.afterPass;
}

/** Runs until `signal` aborts. */
export async function workDemoBench(station: Station, bench: StationBench, signal: AbortSignal): Promise<void> {
  const lot = await station.lot(DEMO_LOTS.live);
  await bench.connection.connect();
  // Whenever a visitor has the bench, the next round may do better.
  await joinLot(lot, bench).catch(() => {});
  for (let waitedMs = 0; ; ) {
    await sleep(LOOK_EVERY_MS, undefined, { signal });
    waitedMs = mayWork(station, bench) ? waitedMs + LOOK_EVERY_MS : 0;
    if (waitedMs < pauseMs(bench)) continue;
    await takeNextStep(lot, bench).catch(() => {});
    waitedMs = 0;
  }
}
