/** Reads the body of a request from the page. */
import type { Context } from "hono";
import type { z } from "zod";
import { SegbenchError } from "../errors.js";
import { conform } from "../json-file.js";

export async function bodyOf<Body>(context: Context, schema: z.ZodType<Body>): Promise<Body> {
  const body: unknown = await context.req.json().catch((error: unknown) => {
    throw error instanceof SyntaxError ? new SegbenchError("usage", "The request is not JSON.") : error;
  });
  return conform(schema, body, "The request");
}
