import type { OpenLot } from "../../../library/lot.js";
import { openBench } from "../../../library/open.js";
import type { Session } from "../../../library/session.js";
import type { Store } from "../../../library/store.js";
import { statusText } from "../../../reports/lot-text.js";
import { command, lotSummary, textOption } from "../../command.js";
import { OutputFile } from "../../files/output-file.js";
import { clearProgress, showProgress } from "../../terminal/progress.js";

const PART = "MC14543B";
const REFERENCES = ["speed=0.9", "speed=1", "speed=1.1"];
const SAMPLE = ["speed=0.95", "speed=1.05", "stuck0=c", "speed=0.88", "MM74HC4543", "speed=1.12", "open=e", "speed=1"];

async function inspect(store: Store, session: Session, signal: AbortSignal): Promise<OpenLot> {
  for (const chip of REFERENCES) {
    showProgress(`Measuring a simulated reference part: ${chip}`);
    await store.references.add("demo", session, { part: PART, signal });
    session.feeder?.nextChip();
  }
  const lot = await store.openLot("DEMO", { part: PART, size: 48, aql: 1.5, electrical: true, reference: "demo" });
  for (const chip of SAMPLE) {
    showProgress(`Inspecting a simulated part: ${chip}`);
    await lot.test(session, { operator: "demo", station: "demo", signal });
    session.feeder?.nextChip();
  }
  return lot;
}

async function storeInMemory(): Promise<Store> {
  const [{ Store }, { openDatabaseInMemory }] = await Promise.all([
    import("../../../library/store.js"),
    import("../../../inspection/store/open.js"),
  ]);
  return new Store(await openDatabaseInMemory());
}

export const lotDemo = command({
  usage: "demo",
  summary: "Inspect a simulated lot and write its report. Your store is not touched",
  examples: ["lot demo --out report.html"],
  options: (parser) => parser.options({ out: { ...textOption("The HTML file"), demandOption: true } }),
  async run({ out }, { signal, paint }) {
    const store = await storeInMemory();
    const file = new OutputFile(out);
    const virtual = [...REFERENCES, ...SAMPLE].map((chip) => `${chip} jitter=20`).join(";");
    const session = await openBench({ virtual, fixture: "uno" });
    try {
      const lot = await inspect(store, session, signal);
      file.write(await lot.report());
      const status = await lot.status();
      return { json: { ...lotSummary(status), out }, text: `${statusText(status, paint)}\nWrote ${out}.` };
    } finally {
      clearProgress();
      await Promise.all([session.close(), store.close()]);
      file.close();
    }
  },
});
