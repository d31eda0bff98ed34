/** All that is on record of a lot, as the JSON of a `LotRecord`, an attempt at a time. */

import { failedSerials } from "../inspection/counting.js";
import type { AttemptOutline } from "../inspection/lot.js";
import { type ExportableSnapshot, headOfRecord } from "../inspection/store/outcomes.js";
import { SCHEMA } from "../results/records.js";

export async function* lotJson(snapshot: ExportableSnapshot): AsyncGenerator<string> {
  const outlines: AttemptOutline[] = [];
  const head = { schema: SCHEMA, ...(await headOfRecord(snapshot)) };
  yield `${JSON.stringify(head).slice(0, -1)},"attempts":[`;
  for await (const attempt of snapshot.attemptsAsStored()) {
    const { serial, verdict, overrule } = attempt;
    yield `${outlines.length > 0 ? "," : ""}${JSON.stringify(attempt)}`;
    outlines.push({ serial, verdict, overrule });
  }
  yield `],"failedSerials":${JSON.stringify(failedSerials(outlines))}}\n`;
}
