/** All that is on record of a lot, as the JSON of a `LotRecord`, an attempt at a time. */

import { headOfRecord, tailOfRecord } from "../inspection/lot-record.js";
import type { ExportableSnapshot } from "../inspection/store/outcomes.js";
import { SCHEMA } from "../results/records.js";

async function* jsonArray(items: AsyncIterable<object> | Iterable<object>): AsyncGenerator<string> {
  let separator = "";
  yield "[";
  for await (const item of items) {
    yield `${separator}${JSON.stringify(item)}`;
    separator = ",";
  }
  yield "]";
}

export async function* lotJson(snapshot: ExportableSnapshot): AsyncGenerator<string> {
  const head = { schema: SCHEMA, ...(await headOfRecord(snapshot)) };
  const { failedSerials, parts } = await tailOfRecord(snapshot);
  yield `${JSON.stringify(head).slice(0, -1)},"attempts":`;
  yield* jsonArray(snapshot.attemptsAsStored());
  yield `,"failedSerials":${JSON.stringify(failedSerials)},"parts":`;
  yield* jsonArray(parts);
  yield "}\n";
}
