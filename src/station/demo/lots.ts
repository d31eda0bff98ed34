/** The lots that the demo begins with. Every verdict in them is measured, on a simulated bench, as the demo starts. */
import { openDatabaseInMemory } from "../../inspection/store/open.js";
import { openBench } from "../../library/open.js";
import { Store } from "../../library/store.js";
import type { LotOptions } from "../../options/lot.js";
import type { DemoView } from "../views.js";

export const DEMO_OPERATOR = "demo";
export const DEMO_LOTS: DemoView = { live: "DEMO-104", accepted: "DEMO-101", rejected: "DEMO-102", held: "DEMO-103" };

const DISTRIBUTOR = "Simulated distributor";
const BROKER = "Simulated broker";

const LOTS: readonly (LotOptions & { readonly name: string; readonly chips: readonly string[] })[] = [
  { name: DEMO_LOTS.accepted, supplier: DISTRIBUTOR, size: 25, sample: 2, chips: ["", ""] },
  { name: DEMO_LOTS.rejected, supplier: BROKER, size: 25, sample: 2, chips: ["", "open=e"] },
  {
    name: DEMO_LOTS.held,
    supplier: BROKER,
    size: 25,
    sample: 4,
    screen: true,
    chips: ["speed=0.92", "speed=1.08", "MM74HC4543", "speed=1"],
  },
  { name: DEMO_LOTS.live, supplier: DISTRIBUTOR, size: 500, aql: 4, chips: [""] },
];

export const demoSerial = (number: number): string => `SN${String(number).padStart(3, "0")}`;

/** It is in memory, so nothing is left of it, however the demo ends. */
export async function demoStore(
  signal: AbortSignal,
  onProgress: (done: number, total: number) => void,
): Promise<Store> {
  const store = new Store(await openDatabaseInMemory());
  const session = await openBench({ virtual: true, fixture: "uno", signal });
  const total = LOTS.flatMap(({ chips }) => chips).length;
  let done = 0;
  try {
    for (const { name, chips, ...options } of LOTS) {
      const lot = await store.openLot(name, { part: "MC14543B", ...options });
      for (const [index, chip] of chips.entries()) {
        onProgress(done++, total);
        session.feeder?.insert(chip);
        await lot.test(session, { serial: demoSerial(index + 1), operator: DEMO_OPERATOR, signal });
      }
    }
    return store;
  } catch (error) {
    await store.close();
    throw error;
  } finally {
    await session.close();
  }
}
