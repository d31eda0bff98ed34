/** A lot's report, its exports and the list of its parts, and the comparison of several lots. */
import { type Context, Hono, type MiddlewareHandler } from "hono";
import { binNamed } from "../inspection/parts/account.js";
import { inPieces } from "../library/lot-documents.js";
import { comparisonPage } from "../reports/comparison-page/page.js";
import { partListCsv } from "../reports/part-lists.js";
import { comparisonForm } from "./forms.js";
import { DOCUMENT_POLICY } from "./guards.js";
import { namedLot } from "./lot-routes.js";
import { queryOf } from "./requests.js";
import type { Station } from "./station.js";

const PAGE_HEADERS = { "Content-Type": "text/html; charset=UTF-8", "Content-Security-Policy": DOCUMENT_POLICY };
const EXPORT_TYPES = { csv: "text/csv; charset=utf-8", json: "application/json" } as const;

/**
 * A piece is read from the store only when the browser has taken the last. The first is read beforehand, so that an
 * early error gets an answer of its own. A later one breaks the chunks off, and so the download fails.
 */
async function streamed(
  context: Context,
  pieces: AsyncGenerator<string>,
  headers: Record<string, string>,
): Promise<Response> {
  const pass = ({ done, value }: IteratorResult<string>, body: ReadableStreamDefaultController): void =>
    done ? body.close() : body.enqueue(Buffer.from(value));
  const first = await pieces.next();
  const stream = new ReadableStream({
    start: (body) => pass(first, body),
    pull: async (body) => pass(await pieces.next(), body),
  });
  return context.body(stream, 200, { ...headers, "Transfer-Encoding": "chunked" });
}

function downloadHeaders(name: string, format: keyof typeof EXPORT_TYPES): Record<string, string> {
  const fileName = encodeURIComponent(`${name.replace(/[^\p{L}\p{N}-]+/gu, "_")}.${format}`);
  return { "Content-Type": EXPORT_TYPES[format], "Content-Disposition": `attachment; filename*=UTF-8''${fileName}` };
}

export function documentRoutes(station: Station, guard: MiddlewareHandler): Hono {
  return new Hono()
    .get("/report", guard, async (context) =>
      streamed(context, (await namedLot(station, context)).streamReport(), PAGE_HEADERS),
    )
    .get("/comparison", guard, async (context) => {
      const [lots = [], options] = [context.req.queries("lot"), queryOf(context, comparisonForm)];
      const comparison = await (await station.store()).compareLots(lots, options);
      return context.body(comparisonPage(comparison), 200, PAGE_HEADERS);
    })
    .get("/export", guard, async (context) => {
      const lot = await namedLot(station, context);
      const format = context.req.query("format") === "json" ? "json" : "csv";
      return streamed(context, lot.streamExport(format), downloadHeaders(lot.details.name, format));
    })
    .get("/parts.csv", guard, async (context) => {
      const lot = await namedLot(station, context);
      const bin = binNamed(context.req.query("bin") || undefined);
      const pieces = inPieces(partListCsv(await lot.account(), bin));
      return streamed(context, pieces, downloadHeaders(`${lot.details.name}-${bin ?? "parts"}`, "csv"));
    });
}
