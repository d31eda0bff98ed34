/** Reads the page's requests, and answers them. */
import type { Context, MiddlewareHandler } from "hono";
import * as z from "zod";
import { SegbenchError } from "../errors/error.js";
import { option, phrase } from "../errors/phrase.js";
import { plainProblem } from "../input/json-file.js";
import { oneLine } from "../input/visible.js";
import { refuse } from "./refusals.js";

const LARGEST_REQUEST_BYTES = 64 * 1024;

declare module "hono" {
  interface ContextVariableMap {
    body: Buffer;
  }
}

/** No store can hold half of a surrogate pair, and another character in its place would be another name. */
export const text = z.string().refine((typed) => !/\p{Cs}/u.test(typed), "has half of a character in it");

/** A form's field, which is left out where it is blank. */
export const fieldText = text.optional().transform((typed) => typed?.trim() || undefined);

/** Hono's own limit builds a new Request for a chunked body, which fails on the Node adapter's stand-in for one. */
export const readBodyWithinLimit: MiddlewareHandler = async (context, next) => {
  const tooLarge = (): Response => refuse(context, 413, "The request is too large.");
  if (Number(context.req.header("Content-Length")) > LARGEST_REQUEST_BYTES) return tooLarge();
  let body = Buffer.alloc(0);
  for await (const chunk of context.req.raw.body?.values({ preventCancel: true }) ?? []) {
    if (body.length + chunk.length > LARGEST_REQUEST_BYTES) return tooLarge();
    body = Buffer.concat([body, chunk]);
  }
  context.set("body", body);
  return next();
};

function conformed<Fields>(schema: z.ZodType<Fields>, data: unknown): Fields {
  const result = schema.safeParse(data, { error: plainProblem });
  if (result.success) return result.data;
  const problems = result.error.issues.slice(0, 10).flatMap(({ path, message }, index) => {
    const subject = path.length > 0 ? option(path.join(".")) : "The request";
    return phrase`${index > 0 ? " " : ""}${subject}${/^[A-Z]/.test(message) ? ":" : ""} ${oneLine(message)}.`;
  });
  throw new SegbenchError("bad-file", problems);
}

function parsed(body: Buffer): unknown {
  try {
    return JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(body));
  } catch {
    throw new SegbenchError("usage", "The request is not JSON in UTF-8.");
  }
}

export function bodyOf<Body>(context: Context, schema: z.ZodType<Body>): Body {
  return conformed(schema, parsed(context.get("body")));
}

export function queryOf<Query>(context: Context, schema: z.ZodType<Query>): Query {
  return conformed(schema, context.req.query());
}

/** A handler that answers with what `work` gives, as JSON. */
export function answering(work: (context: Context) => unknown): (context: Context) => Promise<Response> {
  return async (context) => context.json((await work(context)) ?? { done: true });
}
