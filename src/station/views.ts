/** What the station's server tells its page. Plain data, and the only module that both of them import. */

import type { CalibrateResult } from "../checks/analog/calibrate.js";
import type { DoctorResult } from "../checks/doctor.js";
import type { CompareResult, Cycle, MeasureResult, Mismatch, RunResult } from "../checks/results.js";
import type { Signal } from "../chip/signals.js";
import type { Attempt, LotStatus } from "../inspection/lot.js";
import type { Prompt } from "../inspection/operator/events.js";
import type { Risk } from "../inspection/plan.js";
import type { LotList } from "../inspection/store/outcomes.js";
import type { AppliedCycle } from "../library/types.js";
import type { Connection } from "../reports/bench-text.js";

export interface VerdictView {
  /** Differs from one attempt to the next. */
  readonly at: string;
  readonly verdict: Attempt["verdict"];
  readonly serial: string | null;
  readonly isRetest: boolean;
  readonly isUnsettled: boolean;
  readonly cause: string | null;
  readonly warnings: readonly string[];
  readonly faultyPins: readonly Signal[];
  readonly mismatch: Mismatch | null;
}

export interface InspectionView {
  readonly lot: string;
  readonly auto: boolean;
  /** Null while the bench is away. With the prompt's id, `loopId` tells a stale action from a fresh one. */
  readonly prompt: (Prompt & { readonly loopId: string }) | null;
  readonly notice: string | null;
  readonly last: VerdictView | null;
}

export interface BenchView {
  readonly id: string;
  readonly name: string;
  readonly simulated: boolean;
  readonly state: "connecting" | "ready" | "no-firmware" | "absent";
  readonly problem: string | null;
  readonly firmware: string | null;
  readonly calibratedAt: string | null;
  /** What it is busy with, and how far it has got, from 0 to 1. */
  readonly job: string | null;
  readonly progress: number | null;
  readonly inspection: InspectionView | null;
  /** While the chip is powered and driven by hand. */
  readonly driven: AppliedCycle | null;
}

export interface LotView extends LotStatus {
  readonly remarks: readonly string[];
}

export interface LotListView {
  readonly lots: readonly LotView[];
  readonly damaged: LotList["damaged"];
}

export interface StationView {
  readonly benches: readonly BenchView[];
  /** Each lot as it stood after the last part that this station tested. */
  readonly lots: Readonly<Record<string, LotView>>;
  /** Why the store is being waited for, if it is. */
  readonly storeWait: string | null;
}

export interface Catalogue {
  readonly parts: readonly string[];
  readonly chips: readonly string[];
  readonly defects: readonly string[];
  readonly connections: readonly Connection[];
  readonly referenceSets: readonly string[];
}

export interface PlanPreview {
  readonly sentence: string;
  readonly risks: readonly Risk[];
  readonly warnings: readonly string[];
}

export interface TestView {
  readonly result: RunResult | MeasureResult | CompareResult;
  /** The cycles around the first mismatch. */
  readonly waveform: readonly Cycle[];
}

export type { CalibrateResult, DoctorResult };
