/** All that is on record of a lot, as the JSON of a `LotRecord`, an attempt at a time. */

import { failedSerials } from "../inspection/counting.js";
import type { AttemptOutline, LotSnapshot } from "../inspection/lot.js";
import { SCHEMA } from "../results/records.js";

export async function* lotJson({ lot, status, decisions, attempts }: LotSnapshot): AsyncGenerator<string> {
  const outlines: AttemptOutline[] = [];
  const head = { schema: SCHEMA, lot, status, ...(decisions.length > 0 && { decisions }) };
  yield `${JSON.stringify(head).slice(0, -1)},"attempts":[`;
  for await (const attempt of attempts()) {
    const { serial, verdict, overrule } = attempt;
    yield `${outlines.length > 0 ? "," : ""}${JSON.stringify(attempt)}`;
    outlines.push({ serial, verdict, overrule });
  }
  yield `],"failedSerials":${JSON.stringify(failedSerials(outlines))}}\n`;
}
