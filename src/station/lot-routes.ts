/** The station's requests about lots. Each only translates to the library. */
import { type Context, Hono } from "hono";
import { z } from "zod";
import { parseLabel } from "../inspection/label/label.js";
import { risks } from "../inspection/plan.js";
import type { Checked } from "../library/arguments.js";
import type { LotOptions } from "../library/inspection-types.js";
import type { OpenLot } from "../library/lot.js";
import { exportOf, reportOf } from "../library/lot-documents.js";
import { describeLot } from "../library/lot-options.js";
import { planSentence } from "../reports/lot-text.js";
import { readCount, readDecimal } from "../typed-numbers.js";
import { DOCUMENT_POLICY } from "./guards.js";
import { bodyOf } from "./requests.js";
import { lotViewOf, type Station } from "./station.js";
import type { LotListView, PlanPreview } from "./views.js";

const text = z
  .string()
  .optional()
  .transform((typed) => typed?.trim() || undefined);

function numberReadBy(read: (typed: string) => number | undefined) {
  return text
    .refine((typed) => typed === undefined || read(typed) !== undefined, {
      error: ({ input }) => `is "${input}", which is no number`,
    })
    .transform((typed) => (typed === undefined ? undefined : read(typed)));
}

/** The form's fields, as they were typed. A page cannot name a file on this computer, so there is no `sheet`. */
const lotForm = z.strictObject({
  ...{
    name: text,
    label: text,
    part: text,
    maker: text,
    supplier: text,
    purchaseOrder: text,
    dateCode: text,
    lotCode: text,
  },
  ...{
    size: numberReadBy(readCount),
    sample: numberReadBy(readCount),
    accept: numberReadBy(readCount),
    aql: numberReadBy(readDecimal),
  },
  ...{
    all: z.boolean().optional(),
    timing: z.boolean().optional(),
    electrical: z.boolean().optional(),
    reference: text,
  },
});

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

export function lotRoutes(station: Station): Hono {
  // The name is in the query, since it may hold a slash or be "..".
  const namedLot = async (context: Context): Promise<OpenLot> =>
    (await station.store()).lot(context.req.query("lot") ?? "");
  const lotList = async (): Promise<LotListView> => {
    const { lots, damaged } = await (await station.store()).lotList();
    return { lots: lots.map(lotViewOf), damaged };
  };
  const formOf = async (context: Context): Promise<{ name?: string; options: Checked<LotOptions> }> => {
    const { name, ...options } = await bodyOf(context, lotForm);
    return { name, options };
  };
  return new Hono()
    .get("/", async (context) => context.json((await lotList()).lots))
    .get("/list", async (context) => context.json(await lotList()))
    .get("/status", async (context) => context.json(lotViewOf(await (await namedLot(context)).status())))
    .get("/report", async (context) =>
      streamed(context, reportOf(await (await namedLot(context)).snapshot()), {
        "Content-Type": "text/html; charset=UTF-8",
        "Content-Security-Policy": DOCUMENT_POLICY,
      }),
    )
    .get("/export", async (context) => {
      const lot = await namedLot(context);
      const format = context.req.query("format") === "json" ? "json" : "csv";
      const fileName = encodeURIComponent(`${lot.details.name.replace(/[^\p{L}\p{N}-]+/gu, "_")}.${format}`);
      const headers = {
        "Content-Type": EXPORT_TYPES[format],
        "Content-Disposition": `attachment; filename*=UTF-8''${fileName}`,
      };
      return streamed(context, exportOf(await lot.snapshot(), format), headers);
    })
    .post("/label", async (context) =>
      context.json(parseLabel((await bodyOf(context, z.object({ label: z.string() }))).label)),
    )
    .post("/preview", async (context) => {
      const { lot, warnings } = await describeLot("preview", (await formOf(context)).options);
      return context.json({ sentence: planSentence(lot.plan), risks: risks(lot.plan), warnings } satisfies PlanPreview);
    })
    .post("/", async (context) => {
      const { name, options } = await formOf(context);
      const { details, warnings } = await (await station.store()).openLot(name, options);
      return context.json({ name: details.name, warnings });
    });
}
