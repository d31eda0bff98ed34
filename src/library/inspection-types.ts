/** The library's interface to incoming inspection. All of it is a promise to users. */
import type { Admission } from "../checks/reference/members.js";
import type { ReferencePart, ReferenceSet } from "../checks/reference/set.js";
import type { Message } from "../errors/message.js";
import type { BenchHistory, BenchSummary } from "../inspection/benches/history.js";
import type { LotComparison } from "../inspection/comparison/record.js";
import type { SupplierRecord } from "../inspection/history.js";
import type { BinnedPart, Decision, Lot, LotStatus, Recorded } from "../inspection/lot.js";
import type { OperatorAction, Prompt } from "../inspection/operator/events.js";
import type { NextTestOutline } from "../inspection/operator/next-test.js";
import type { LotRecord } from "../inspection/store/outcomes.js";
import type { FailedPartOptions, PartTestOptions } from "../options/attempt.js";
import type { CompareLotsOptions } from "../options/comparison.js";
import type { Identity } from "../options/identity.js";
import type { LotOptions } from "../options/lot.js";
import type { PartFilter } from "../options/part-list.js";
import type { AddChipOptions, AddLotOptions } from "../options/references.js";
import type { HistoryFilter, LotFilter } from "../options/search.js";
import type { VerifyOptions } from "../options/verify.js";
import type { MeasureResult } from "../results/records.js";
import type { LoopChanges, OperateOptions } from "./inspection-options.js";
import type { TestBench } from "./types.js";

/** An operator at one bench, feeding one lot. */
export interface OperatorLoop {
  readonly prompt: Prompt;
  /** What the next test is for. Null where the next chip is simply a new part. */
  readonly nextTest: NextTestOutline | null;
  /** Its serial. */
  readonly waitingSerial: string | undefined;
  /** Those that wait for the test that is under way. */
  readonly heldScans: readonly string[];
  /** While it deals with an action. Another that names its prompt is then dropped. */
  readonly isBusy: boolean;
  /** Resolves once the action is dealt with. It never rejects: `ended` does. */
  send(action: OperatorAction): Promise<void>;
  /** Keeps the chip and the serial that are in hand. One that is refused changes nothing. */
  adjust(changes: LoopChanges): void;
  /** Lets the prompt follow at once what has happened to the lot elsewhere, such as a sample that is complete. */
  noteStatus(status: LotStatus): void;
  /** Ends the test that is under way, which then gives no attempt. The loop goes on. */
  stopTest(): void;
  /** Lets a test that is under way finish first. */
  stop(): Promise<void>;
  /** Resolves after `stop`, and rejects if the bench or the store is lost. */
  readonly ended: Promise<void>;
}

/** What a report turned out to be. */
export interface ReportCheck {
  readonly outcome: "matches" | "outdated" | "altered" | "other-records";
  readonly explanation: Message;
  /** The lot's, as it stands now. */
  readonly status: LotStatus;
}

export interface InspectionLot {
  readonly details: Lot;
  /** What was worth saying when the lot was opened. */
  readonly cautions: readonly Message[];
  /** The sentences of the cautions. */
  readonly warnings: readonly string[];
  status(): Promise<LotStatus>;
  /** Each part with its bin, in the order in which they came. */
  parts(filter?: PartFilter): Promise<BinnedPart[]>;
  /** A fault of the bench is recorded and returned, as an attempt that does not count. */
  test(bench: TestBench, options?: PartTestOptions): Promise<Recorded>;
  /** For a part that the bench cannot test: a dead one looks like an empty socket, and a shorted one like a reversed one. */
  recordFailed(reason: string, options?: FailedPartOptions): Promise<Recorded>;
  operate(bench: TestBench, options: OperateOptions): Promise<OperatorLoop>;
  /** Withdraws the lot. Its record stays, and it takes no more parts. */
  void(reason: string, options?: Identity): Promise<LotStatus>;
  /** Records what becomes of the lot. `use` lifts its holds, and `sort` uses only the parts in the keep bin. */
  decide(action: Decision["action"], reason: string, options?: Identity): Promise<LotStatus>;
  record(): Promise<LotRecord>;
  /** One HTML page. */
  report(): Promise<string>;
  export(format: "csv" | "json"): Promise<string>;
  /** Checks a report of this lot against the store. */
  verify(options: VerifyOptions): Promise<ReportCheck>;
  /** The report and the exports in pieces, for a lot that is too large to hold. */
  streamReport(): AsyncIterable<string>;
  streamExport(format: "csv" | "json"): AsyncIterable<string>;
}

/** What a set made of a chip, and the chip's own result. */
export type ChipAdmission = Admission & { readonly result: MeasureResult };

/** A store's sets of known-good parts. A set is plain data, which `compare` takes, and which is its exported file as JSON. */
export interface StoredReferences {
  all(): Promise<ReferenceSet[]>;
  named(name: string): Promise<ReferenceSet>;
  /** Measures the chip in the socket, and adds it if it passes and is like the others. The first chip makes the set. */
  add(name: string, bench: TestBench, options: AddChipOptions): Promise<ChipAdmission>;
  /** Takes the measured parts of an accepted lot. */
  addLot(name: string, lot: string, options?: AddLotOptions): Promise<Admission>;
  /** From an exported file's path or URL, or its content. Without a name, the set keeps its own. */
  import(source: string | URL | object, name?: string): Promise<ReferenceSet>;
  /** Lots that use it keep their copy. */
  remove(name: string): Promise<ReferenceSet>;
  /** Gives what is left, and the part that was taken out. `member` counts from 1. */
  removeMember(name: string, member: number): Promise<{ set: ReferenceSet; removed?: ReferencePart }>;
}

export interface InspectionStore {
  readonly references: StoredReferences;
  /** Without a name, the lot goes by its lot code. */
  openLot(name: string | undefined, options: LotOptions): Promise<InspectionLot>;
  lot(name: string): Promise<InspectionLot>;
  /** In the order in which they were opened. */
  lots(filter?: LotFilter): Promise<LotStatus[]>;
  /** A record for each supplier and part, with what the switching rules call for. */
  history(filter?: HistoryFilter): Promise<SupplierRecord[]>;
  /** Which of the lots of these names are alike, and each one's figures. `comparisonPage` makes the page of that. */
  compareLots(lots: readonly string[], options?: CompareLotsOptions): Promise<LotComparison>;
  /** Those that have a check or a calibration on record. */
  benches(): Promise<BenchSummary[]>;
  benchHistory(name: string): Promise<BenchHistory>;
  /** Waits for the calls that are under way, such as a lot's `test`. Later calls are refused. */
  close(): Promise<void>;
}
