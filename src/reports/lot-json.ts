/** All that is on record of a lot, as the JSON of a `LotRecord`, an attempt at a time. */

import { headOfRecord, tailOfRecord } from "../inspection/lot-record.js";
import type { ExportableSnapshot } from "../inspection/store/outcomes.js";
import { SCHEMA } from "../results/records.js";

export async function* lotJson(snapshot: ExportableSnapshot): AsyncGenerator<string> {
  const head = { schema: SCHEMA, ...(await headOfRecord(snapshot)) };
  yield `${JSON.stringify(head).slice(0, -1)},"attempts":[`;
  let separator = "";
  for await (const attempt of snapshot.attemptsAsStored()) {
    yield `${separator}${JSON.stringify(attempt)}`;
    separator = ",";
  }
  yield `],${JSON.stringify(await tailOfRecord(snapshot)).slice(1)}\n`;
}
