/** The benches' records, for the page. */
import { type Context, Hono } from "hono";
import * as z from "zod";
import { historyByKey } from "../inspection/store/bench-histories.js";
import { answering, queryOf, text } from "./requests.js";
import type { Station } from "./station.js";
import type { BenchHistory, BenchSummary } from "./views.js";
import { onPage } from "./wording.js";

function summaryOnPage<Summary extends BenchSummary>(summary: Summary): Summary {
  return { ...summary, doubt: summary.doubt && onPage(summary.doubt) };
}

function historyOnPage(history: BenchHistory): BenchHistory {
  const checks = history.checks.map((check) => ({ ...check, findings: check.findings.map(onPage) }));
  return { ...summaryOnPage(history), checks };
}

/** By a bench's name, or by the id of one of this station's. That may have no record yet. */
async function showHistory(station: Station, context: Context): Promise<{ history: BenchHistory | null }> {
  const { name = "", id } = queryOf(context, z.object({ name: text.optional(), id: text.optional() }));
  const store = await station.store();
  const key = id === undefined ? undefined : (station.bench(id).connection.session?.log.address.key ?? "");
  const history = await (key === undefined ? store.benchHistory(name) : historyByKey(store.database, key));
  return { history: history && historyOnPage(history) };
}

export function recordRoutes(station: Station): Hono {
  // biome-ignore format: one route a line
  return new Hono()
    .get("/", answering(async () => ({ benches: (await (await station.store()).benches()).map(summaryOnPage) })))
    .get("/history", answering((context) => showHistory(station, context)));
}
