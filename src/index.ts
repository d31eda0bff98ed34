/** The segbench library (docs/library.md). */

import { display, latch } from "./chip/model.js";
import { formatReading, UNKNOWN } from "./chip/signals.js";
import { listPorts as listSerialPorts } from "./hardware/discovery.js";
import type { PortListing } from "./hardware/public-types.js";
import type { LotComparison } from "./inspection/comparison/record.js";
import type { Copied, StoreCheck } from "./inspection/store/outcomes.js";
import type { CopyOptions } from "./library/inspection-options.js";
import type { InspectionStore } from "./library/inspection-types.js";
import { openBench as openSession } from "./library/open.js";
import type { Replayed } from "./library/replay.js";
import type { Model, TestBench } from "./library/types.js";
import { applyUpdate, parseUpdate, TRANSPARENT_ZERO } from "./library/vector-input.js";
import type { OpenOptions } from "./options/bench.js";
import type { QualifyOptions } from "./options/qualify.js";
import type { ReplayOptions } from "./options/recording.js";
import type { CheckOptions, StoreOptions } from "./options/store.js";
import type { Guide } from "./qualification/guide.js";
import type { QualifyResult } from "./recording/qualification-result.js";

export type { CalibrateResult } from "./bench/calibrate.js";
export type { DoctorResult } from "./checks/doctor/doctor.js";
export type { Admission } from "./checks/reference/members.js";
export type { ReferencePart, ReferenceSet } from "./checks/reference/set.js";
export type { Sheet } from "./chip/datasheet.js";
export { type ErrorKind, SegbenchError } from "./errors/error.js";
export type { Message } from "./errors/message.js";
export type { Capability } from "./hardware/capabilities.js";
export type { Flashed, PortListing } from "./hardware/public-types.js";
export type { Tags } from "./input/tags.js";
export type { BenchCheck } from "./inspection/benches/check.js";
export type { BenchHistory, BenchSummary } from "./inspection/benches/history.js";
export type { ComparedLot, LotComparison } from "./inspection/comparison/record.js";
export type { SupplierRecord } from "./inspection/history.js";
export { type Label, parseLabel } from "./inspection/label/label.js";
export type { BegunPart, Bin, BinnedPart, Decision, Hold, LotStatus, Move, Recorded } from "./inspection/lot.js";
export type { OperatorAction, OperatorEvent, Prompt, SocketContent } from "./inspection/operator/events.js";
export type { NextTestOutline } from "./inspection/operator/next-test.js";
export type { Plan } from "./inspection/plan.js";
export type { Screening } from "./inspection/screening/record.js";
export type { AttemptAsStored as Attempt } from "./inspection/store/adapter/attempts.js";
export type { Copied, CopyProgress, LotFinding, LotRecord, StoreCheck } from "./inspection/store/outcomes.js";
export { type ExportedSuite, exportSuite, listSheets, type Wiring, wiringOf } from "./library/facts.js";
export { flash } from "./library/flash.js";
export type { CopyOptions, LoopChanges, OperateOptions } from "./library/inspection-options.js";
export type {
  ChipAdmission,
  InspectionLot,
  InspectionStore,
  OperatorLoop,
  ReportCheck,
  StoredReferences,
} from "./library/inspection-types.js";
export { prepareMeasure } from "./library/part-options.js";
export { planSampling } from "./library/plan-sampling.js";
export type { Replayed } from "./library/replay.js";
export { prepareRun } from "./library/run-plan.js";
export type { AppliedCycle, Model, TestBench } from "./library/types.js";
export type { PartTestOptions } from "./options/attempt.js";
export type { CalibrateOptions, DoctorOptions, OpenOptions } from "./options/bench.js";
export type { CompareOptions, MeasureOptions, RunOptions, SeriesOptions, VectorInput } from "./options/chip-tests.js";
export type { CompareLotsOptions } from "./options/comparison.js";
export type { LotOptions } from "./options/lot.js";
export type { PartFilter } from "./options/part-list.js";
export type { PlanRequest } from "./options/plan.js";
export type { QualifyOptions } from "./options/qualify.js";
export type { ReplayOptions } from "./options/recording.js";
export type { AddChipOptions, AddLotOptions } from "./options/references.js";
export type { DamagedLot, HistoryFilter, LotFilter } from "./options/search.js";
export type { CheckOptions, StoreOptions } from "./options/store.js";
export type { ExportSuiteOptions, FlashOptions, SheetsOptions, WiringOptions } from "./options/tools.js";
export type { VerifyOptions } from "./options/verify.js";
export type { Guide } from "./qualification/guide.js";
export type { QualifyResult } from "./recording/qualification-result.js";
export type {
  Caution,
  CompareResult,
  Cycle,
  ElectricalFigure,
  FigureStatistics,
  Finding,
  Measurement,
  MeasureResult,
  Mismatch,
  Progress,
  RunResult,
  SeriesResult,
} from "./results/records.js";
export type { Check } from "./results/verdict.js";

export async function openBench(options?: OpenOptions): Promise<TestBench> {
  return openSession(options);
}

/** The computer's serial ports, and which of them look like a board. It opens none. */
export function listPorts(): Promise<PortListing[]> {
  return listSerialPorts();
}

/** The store's libraries are loaded only by the calls that need them. */
export async function openStore(options?: StoreOptions): Promise<InspectionStore> {
  return (await import("./library/store.js")).Store.open(options);
}

/** What a store's `compareLots` gave, as one HTML page. */
export async function comparisonPage(comparison: LotComparison): Promise<string> {
  return (await import("./reports/comparison-page/page.js")).comparisonPage(comparison);
}

/** Copies a whole store into an empty one, and reads the copy back. Each is a file's path or a server's address. */
export async function copyStore(from: string, to: string, options?: CopyOptions): Promise<Copied> {
  return (await import("./library/store-upkeep.js")).copyStore(from, to, options);
}

/** Counts every lot of a store again, and compares that with its stored tally. */
export async function checkStore(options?: CheckOptions): Promise<StoreCheck> {
  return (await import("./library/store-upkeep.js")).checkStore(options);
}

/** Gives a recording's result again, with no bench. It takes a file's path or URL, or its content. */
export async function replay(recording: string | object, options?: ReplayOptions): Promise<Replayed> {
  return (await import("./library/replay.js")).replay(recording, options);
}

/** Leads a person through the checklist for a first bench. The guide asks and tells them, and keeps the file. */
export async function qualify(guide: Guide, options?: QualifyOptions): Promise<QualifyResult> {
  return (await import("./qualification/qualify.js")).qualify(guide, options);
}

/** A 4543 as the data sheets describe it, just powered up. */
export function createModel(): Model {
  let vector = TRANSPARENT_ZERO;
  let held = UNKNOWN;
  return {
    apply(input) {
      vector = applyUpdate(vector, parseUpdate(input));
      held = latch(held, vector);
      const reading = display(held, vector);
      return reading === UNKNOWN ? null : formatReading(reading);
    },
  };
}
