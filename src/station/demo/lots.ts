/** The lots that the demo begins with. scripts/demo-lots.ts has measured them on a simulated bench. */
import { SegbenchError } from "../../errors/error.js";
import { copyDatabase } from "../../inspection/store/copy.js";
import { openDatabaseInMemory } from "../../inspection/store/open.js";
import { Store, usingStore } from "../../library/store.js";
import { packagePath } from "../../package/files.js";
import type { DemoView } from "../views.js";

export const DEMO_FILE = packagePath("fixtures/demo.db");
export const DEMO_OPERATOR = "demo";
export const DEMO_BENCH = "demo";
export const DEMO_LOTS: DemoView = {
  live: "DEMO-104",
  accepted: "DEMO-101",
  rejected: "DEMO-102",
  held: "DEMO-103",
  sorted: "DEMO-100",
  changedSupplier: "Simulated marketplace",
};

export const demoSerial = (number: number): string => `SN${String(number).padStart(3, "0")}`;

/** It is a copy in memory, so nothing is left of it, however the demo ends. */
export async function demoStore(signal: AbortSignal): Promise<Store> {
  const store = new Store(await openDatabaseInMemory());
  try {
    await usingStore({ db: DEMO_FILE, readOnly: true, signal }, async ({ database }) => {
      const { lots } = await copyDatabase(database, store.database, { signal });
      // A missing file reads as an empty store.
      if (lots === 0) throw new SegbenchError("bad-file", `${DEMO_FILE} is missing. Install segbench again.`);
    });
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}
