/**
 * `npm run demo:lots [-- FILE]`: measures the demo's lots on a simulated bench, into the store that the package ships.
 * That takes half a minute, which a visitor should not have to wait.
 */
import { rmSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import os from "node:os";
import { type InspectionLot, type InspectionStore, type LotOptions, openStore } from "../src/index.js";
import { openBench } from "../src/library/open.js";
import type { Session } from "../src/library/session.js";
import { DEMO_BENCH, DEMO_FILE, DEMO_LOTS, DEMO_OPERATOR, demoSerial } from "../src/station/demo/lots.js";

const PART = "MC14543B";
const WHO = { operator: DEMO_OPERATOR };
const DISTRIBUTOR = "Simulated distributor";
const BROKER = "Simulated broker";

/** A lot's own options, and what is in the socket for each part of its sample. */
type Delivery = Omit<LotOptions, "part"> & { readonly chips: readonly string[] };

async function inspect(
  store: InspectionStore,
  bench: Session,
  name: string,
  delivery: Delivery,
): Promise<InspectionLot> {
  const { chips, ...options } = delivery;
  const lot = await store.openLot(name, { part: PART, ...options });
  for (const [index, chip] of chips.entries()) {
    bench.feeder?.insert(chip);
    await lot.test(bench, { serial: demoSerial(index + 1), ...WHO });
  }
  return lot;
}

/** The room's temperature moves a golden chip's speed a little from one check to the next. */
async function checkWithGoldenChip(bench: Session, speed: number): Promise<void> {
  bench.feeder?.insert(`speed=${speed}`);
  await bench.doctor({ part: PART, golden: "GOLD-1", ...WHO });
}

/** Two lots are of one die, and the third is of another that passes the same sheet. */
async function inspectChangingSupplier(store: InspectionStore, bench: Session): Promise<void> {
  const plan = { supplier: DEMO_LOTS.changedSupplier, size: 25, sample: 3, screen: true };
  await inspect(store, bench, "DEMO-097", { ...plan, chips: ["speed=0.95", "speed=1", "speed=1.05"] });
  await store.references.addLot("known-good", "DEMO-097");
  await inspect(store, bench, "DEMO-098", { ...plan, chips: ["speed=1.02", "speed=1.08", "speed=0.98"] });
  const otherDie = ["HEF4543B speed=0.95", "HEF4543B speed=1", "HEF4543B speed=1.05"];
  await inspect(store, bench, "DEMO-099", { ...plan, chips: otherDie });
}

async function sortTube(store: InspectionStore, bench: Session): Promise<void> {
  const chips = ["speed=1.04", "speed=0.94", "CD4543B", "speed=1", "stuck0=c", "speed=1.08"];
  const plan = { supplier: "Simulated market stall", size: chips.length, all: true, screen: true };
  const tube = await inspect(store, bench, DEMO_LOTS.sorted, { ...plan, chips });
  await tube.decide("sort", "the good parts are needed now", WHO);
}

async function inspectDeliveries(store: InspectionStore, bench: Session): Promise<void> {
  const withCounterfeit = ["speed=0.92", "speed=1.08", "MM74HC4543", "speed=1"];
  const deliveries: Record<string, Delivery> = {
    [DEMO_LOTS.accepted]: { supplier: DISTRIBUTOR, size: 25, sample: 2, chips: ["", ""] },
    [DEMO_LOTS.rejected]: { supplier: BROKER, size: 25, sample: 2, chips: ["", "open=e"] },
    [DEMO_LOTS.held]: { supplier: BROKER, size: 25, sample: 4, screen: true, chips: withCounterfeit },
    [DEMO_LOTS.live]: { supplier: DISTRIBUTOR, size: 500, aql: 4, chips: [""] },
  };
  for (const [name, delivery] of Object.entries(deliveries)) await inspect(store, bench, name, delivery);
}

// Records name the computer that made them, and these are published.
os.hostname = (): string => "demo";
syncBuiltinESMExports();

const [db = DEMO_FILE] = process.argv.slice(2);
rmSync(db, { force: true });
const store = await openStore({ db });
const bench = await openBench({ virtual: true, fixture: "uno", bench: DEMO_BENCH, db });
try {
  await checkWithGoldenChip(bench, 1);
  await inspectChangingSupplier(store, bench);
  await checkWithGoldenChip(bench, 1.02);
  await sortTube(store, bench);
  await checkWithGoldenChip(bench, 0.99);
  await inspectDeliveries(store, bench);
} finally {
  await bench.close();
  await store.close();
}
