/** A lot's report and its exports. */
import { type Context, Hono, type MiddlewareHandler } from "hono";
import { DOCUMENT_POLICY } from "./guards.js";
import { namedLot } from "./lot-routes.js";
import type { Station } from "./station.js";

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

export function documentRoutes(station: Station, guard: MiddlewareHandler): Hono {
  return new Hono()
    .get("/report", guard, async (context) =>
      streamed(context, (await namedLot(station, context)).streamReport(), {
        "Content-Type": "text/html; charset=UTF-8",
        "Content-Security-Policy": DOCUMENT_POLICY,
      }),
    )
    .get("/export", guard, async (context) => {
      const lot = await namedLot(station, context);
      const format = context.req.query("format") === "json" ? "json" : "csv";
      const fileName = encodeURIComponent(`${lot.details.name.replace(/[^\p{L}\p{N}-]+/gu, "_")}.${format}`);
      const headers = {
        "Content-Type": EXPORT_TYPES[format],
        "Content-Disposition": `attachment; filename*=UTF-8''${fileName}`,
      };
      return streamed(context, lot.streamExport(format), headers);
    });
}
