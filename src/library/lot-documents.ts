/** A lot's report and exports, in pieces, so that a lot of any size fits in memory. Their modules load only when needed. */
import { SegbenchError } from "../errors/error.js";
import type { LotSnapshot } from "../inspection/lot.js";
import { headOfRecord, tailOfRecord } from "../inspection/lot-record.js";
import type { AttemptAsStored } from "../inspection/store/adapter/attempts.js";
import type { ExportableSnapshot, LotRecord } from "../inspection/store/outcomes.js";

/** Large enough that a write for each piece costs little. */
const PIECE_CHARACTERS = 65_536;

export async function* inPieces(texts: AsyncIterable<string> | Iterable<string>): AsyncGenerator<string> {
  let piece = "";
  for await (const text of texts) {
    piece += text;
    if (piece.length < PIECE_CHARACTERS) continue;
    yield piece;
    piece = "";
  }
  if (piece !== "") yield piece;
}

export async function* reportOf(snapshot: LotSnapshot): AsyncGenerator<string> {
  const { lotPage } = await import("../reports/lot-page/page.js");
  yield* inPieces(lotPage(snapshot));
}

export async function* exportOf(snapshot: ExportableSnapshot, format: "csv" | "json"): AsyncGenerator<string> {
  if (format === "json") yield* inPieces((await import("../reports/lot-json.js")).lotJson(snapshot));
  else if (format === "csv") yield* inPieces((await import("../reports/lot-csv.js")).lotCsv(snapshot));
  else throw new SegbenchError("usage", 'A lot is exported as "csv" or as "json".');
}

/** The whole lot at once, for a script. */
export async function recordOf(snapshot: ExportableSnapshot): Promise<LotRecord> {
  const attempts: AttemptAsStored[] = [];
  for await (const attempt of snapshot.attemptsAsStored()) attempts.push(attempt);
  return { ...(await headOfRecord(snapshot)), attempts, ...(await tailOfRecord(snapshot)) };
}

/** Node's own `text` would drop the byte-order mark of a CSV. */
export async function joined(pieces: AsyncIterable<string>): Promise<string> {
  let whole = "";
  for await (const piece of pieces) whole += piece;
  return whole;
}
