/** The station's answer when it cannot do what was asked: JSON for a program, and a page for a browser's address bar. */

import type { Context } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import { type ErrorKind, errorRecordOf, messageOf, SegbenchError } from "../errors/error.js";
import { markup } from "../reports/markup.js";
import type { ErrorView } from "./views.js";
import { sayOnPage } from "./wording.js";

/** Any other kind is of a bench or the store, and is a 409. */
const STATUSES: Partial<Record<ErrorKind, ContentfulStatusCode>> = { usage: 400, "bad-file": 400, internal: 500 };

function readablePage(message: string): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>segbench station</title><link rel="icon" href="data:,"><link rel="stylesheet" href="/assets/app.css"></head>
<body><main><section class="panel empty"><h1>The station cannot show this</h1><p class="lead">${message}</p>
<a href="/station">Go to the station's page</a></section></main></body></html>`.source;
}

export function errorViewOf(thrown: unknown): ErrorView {
  const cause = thrown instanceof SegbenchError ? thrown : new SegbenchError("internal", messageOf(thrown));
  const [field] = cause.options;
  const message = sayOnPage(cause);
  return { ...errorRecordOf(cause), message, field, phrase: field ? cause.phrase : [message] };
}

function answerWith(context: Context, status: ContentfulStatusCode, error: ErrorView): Response {
  const isForPerson = context.req.header("Accept")?.includes("text/html");
  return isForPerson ? context.html(readablePage(error.message), status) : context.json({ error }, status);
}

export function refuse(context: Context, status: 401 | 403 | 413, message: string): Response {
  return answerWith(context, status, errorViewOf(new SegbenchError("permission", message)));
}

export function answerError(cause: unknown, context: Context): Response {
  const error = errorViewOf(cause);
  return answerWith(context, STATUSES[error.kind] ?? 409, error);
}
