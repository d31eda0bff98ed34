/** What the station's server tells its page. Plain data, and the only module that both of them import. */

import type { CalibrateResult } from "../bench/calibrate.js";
import type { ComparedTrait } from "../budget/likeness.js";
import type { DoctorResult } from "../checks/doctor/doctor.js";
import type { Inputs, Signal } from "../chip/signals.js";
import type { ErrorRecord } from "../errors/error.js";
import type { Phrase } from "../errors/phrase.js";
import type { BenchHistory, BenchSummary } from "../inspection/benches/history.js";
import type { Attempt, Bin, Decision, LotStatus } from "../inspection/lot.js";
import type { Prompt, SocketContent } from "../inspection/operator/events.js";
import type { NextTestOutline } from "../inspection/operator/next-test.js";
import type { PartAccount } from "../inspection/parts/part-account.js";
import type { Risk } from "../inspection/plan.js";
import type { RankedFinding } from "../inspection/ranked-findings.js";
import type { History, LotList } from "../inspection/store/outcomes.js";
import type { ConnectionState } from "../library/kept-bench.js";
import type { LotInTurn, LotsOverTime } from "../library/lots-over-time.js";
import type { AppliedCycle } from "../library/types.js";
import type { Connection } from "../reports/bench-text.js";
import type { Cycle, Mismatch, TestResult } from "../results/records.js";

export interface VerdictView {
  /** Differs from one attempt to the next. */
  readonly at: string;
  readonly verdict: Attempt["verdict"];
  readonly serial: string | null;
  readonly isRetest: boolean;
  readonly isUnsettled: boolean;
  readonly cause: string | null;
  /** Its tray. Null after most errors of the bench. */
  readonly bin: Bin | null;
  /** What explains its tray, where its cause does not. */
  readonly binRemark: string | null;
  /** Whether it is odd by its own figures, whatever the screening comes to see. */
  readonly isHcDie: boolean;
  readonly markingAdvice: string | null;
  /** How many attempts the lot had when it was put in that bin. */
  readonly attemptsOfLot: number;
  readonly warnings: readonly string[];
  readonly faultyPins: readonly Signal[];
  readonly mismatch: Mismatch | null;
}

export interface InspectionView {
  readonly lot: string;
  readonly auto: boolean;
  /** Whose name its attempts go under. */
  readonly operator: string;
  /** Whether the chip in the socket did not start by itself, because no page showed the lot when it went in. */
  readonly wasPaused: boolean;
  /** What the next test is for. Null where the next chip is simply a new part, and during a test. */
  readonly next: NextTestOutline | null;
  /** Its serial. */
  readonly waitingSerial: string | null;
  /** Those that wait for the test that is under way. */
  readonly heldScans: readonly string[];
  /** Null while the bench is away. With the prompt's id, `loopId` tells a stale action from a fresh one. */
  readonly prompt: (Prompt & { readonly loopId: string }) | null;
  readonly notice: string | null;
  readonly last: VerdictView | null;
  /** `unseen` is a bench that cannot look. `unknown` is one that has been away since its last verdict, or has given none. */
  readonly socket: SocketContent | "unseen" | "unknown";
  readonly canSeeChips: boolean;
  /** The part whose chip has been seen to stay in the socket. It need not be that of the last verdict. */
  readonly inSocket: string | null;
  readonly mayRetest: boolean;
  /** The part that Fail by hand means, where there is no doubt of that. */
  readonly toFail: string | null;
}

export interface BenchView {
  readonly id: string;
  readonly name: string;
  readonly simulated: boolean;
  readonly state: ConnectionState;
  readonly problem: string | null;
  readonly firmware: string | null;
  readonly calibratedAt: string | null;
  readonly calibrationDueAt: string | null;
  /** Whether that calibration is right for the board that is plugged in now. Null until a measurement has told. */
  readonly calibrationFits: boolean | null;
  readonly calibrationWarning: string | null;
  readonly outcomes: OutcomeIds;
  /** Why it is in doubt, alone and with what follows from that. Until a check passes, it joins no lot. */
  readonly failedCheck: string | null;
  readonly refusal: string | null;
  /** What it is busy with, and how far it has got, from 0 to 1. */
  readonly job: string | null;
  readonly progress: number | null;
  readonly mayStop: boolean;
  readonly inspection: InspectionView | null;
  /** While the chip is powered, and driven by hand or by a script. */
  readonly driven: AppliedCycle | null;
  /** The inputs that it is driven with, or was last. */
  readonly switches: Inputs;
  /** What a good chip's latch holds by now. Null until LD has been high since the power came on. */
  readonly heldCode: number | null;
  /** The addresses of the computers whose scripts have it. */
  readonly scripts: readonly string[];
}

export interface LotView extends LotStatus {
  readonly remarks: readonly string[];
  readonly isSampleDrawn: boolean;
  /** In words, once it is settled. */
  readonly outcome: string | null;
  /** What each decision would do now. */
  readonly effects: Readonly<Record<Decision["action"], string>>;
  /** Of two views of a lot from one station, the one with the higher number is the newer. */
  readonly revision: number;
}

/** What a lot was opened with, each as a name and a value. */
export type LotFacts = readonly (readonly [name: string, value: string])[];

export interface LotListView {
  /** The newest first. */
  readonly lots: readonly LotView[];
  readonly damaged: LotList["damaged"];
  /** Where the next page begins, if there is one. */
  readonly older?: number;
}

export type PartLine = Omit<PartAccount, "failures">;

export interface ActivityView {
  /** The last ones, and the very last first. */
  readonly parts: readonly PartLine[];
  readonly findings: readonly RankedFinding[];
}

export interface PartListView {
  readonly parts: readonly PartLine[];
  /** Of the whole lot. */
  readonly bins: Readonly<Record<Bin, number>>;
  /** How many there are on all pages. */
  readonly total: number;
  /** Where the next page begins, if there is one. */
  readonly more?: number;
}

export interface AttemptView extends Pick<Attempt, "at" | "verdict" | "operator" | "simulated" | "cause"> {
  readonly result: ResultView | null;
  readonly bench: string;
}

export interface PartView extends PartLine {
  readonly attempts: readonly AttemptView[];
}

export interface PictureView {
  /** A whole SVG file. */
  readonly svg: string | null;
  readonly key: string;
}

/** The parts of one lot that are in the wrong tray, until someone says that they have been moved. */
export interface MovesView {
  readonly sentences: readonly string[];
  /** It changes with them, so that nobody dismisses what they have not read. */
  readonly version: number;
}

export interface StationView {
  readonly benches: readonly BenchView[];
  /** Each lot that this station has worked on, as it last stood. */
  readonly lots: Readonly<Record<string, LotView>>;
  /** By the lot's name. */
  readonly moves: Readonly<Record<string, MovesView>>;
  /** Why the store is being waited for, if it is. */
  readonly storeWait: string | null;
  /** Changes whenever this station has changed a reference set. */
  readonly setsVersion: number;
}

export interface SetLine {
  readonly name: string;
  readonly marking: string;
  readonly maker: string | null;
  readonly simulated: boolean;
  readonly parts: number;
  /** Before a chip can be compared with it. */
  readonly partsMissing: number;
  /** Each part's serial, or "". */
  readonly serials: readonly string[];
  /** What is said of a set whose parts are of several dies. */
  readonly mixture: string | null;
  /** A warning for each other set whose name is nearly its own. */
  readonly likeNames: readonly string[];
}

/** The names of the demo's lots, and of the supplier whose die has changed. */
export type DemoView = Readonly<
  Record<"live" | "accepted" | "rejected" | "held" | "sorted" | "changedSupplier", string>
>;

export interface Catalogue {
  readonly parts: readonly string[];
  readonly chips: readonly string[];
  readonly defects: readonly string[];
  readonly verdicts: readonly string[];
  readonly connections: readonly Connection[];
  readonly fixtureName: string | null;
  /** Whether the pictures of the breadboard and the shield show these connections. */
  readonly isStandardWiring: boolean;
  readonly referenceSets: readonly string[];
  readonly sets: readonly SetLine[];
  /** For an operator who gives no name. */
  readonly defaultOperator: string;
  readonly demo: DemoView | null;
}

export interface LotsOverTimeView extends Omit<LotsOverTime, "lots" | "cautions"> {
  /** Each with its day, its disposition and its likeness to the lot before in words. */
  readonly lots: readonly (LotInTurn & Readonly<Record<"day" | "standing" | "change", string>>)[];
  readonly figures: readonly { readonly trait: ComparedTrait; readonly label: string; readonly unit: string }[];
  readonly cautions: readonly string[];
}

export interface SupplierNames {
  readonly suppliers: readonly string[];
}

export interface PlanPreview {
  readonly sentence: string;
  readonly risks: readonly Risk[];
  readonly warnings: readonly string[];
}

/** `minimums` names the figures whose limit is the least that they may be. */
export type ResultView = TestResult & { readonly minimums: readonly string[] };

export interface SavableResult {
  readonly result: ResultView;
  /** The same as its command prints it, without the page's wording. */
  readonly commandJson: TestResult;
}

export interface TestView extends SavableResult {
  /** The cycles around the first mismatch. */
  readonly waveform: readonly Cycle[];
}

export interface AdmissionView {
  /** Both are null where nothing was added. `refusal` then says why. */
  readonly set: string | null;
  readonly partsInSet: number | null;
  readonly refusal: string | null;
  readonly warnings: readonly string[];
}

export interface ReferenceAdded extends AdmissionView, SavableResult {}

/** The jobs whose outcome a bench keeps, by the names of their requests. */
export interface JobAnswers {
  readonly flash: unknown;
  readonly calibrate: CalibrateResult;
  readonly doctor: DoctorResult;
  readonly test: TestView;
  readonly reference: ReferenceAdded;
}

export type JobKind = keyof JobAnswers;

export interface JobOutcome<Answer = unknown> {
  readonly id: number;
  readonly answer?: Answer;
  readonly error?: ErrorView;
}

/** Of the outcomes that still hold. */
export type OutcomeIds = Readonly<Partial<Record<JobKind, number>>>;

export interface ErrorView extends ErrorRecord {
  /** It calls the request's fields as the request does. `phrase` lets the page call them as its form does. */
  readonly message: string;
  readonly phrase: Phrase;
  /** The one to mend, where one is to blame. */
  readonly field?: string;
}

export type { BenchHistory, BenchSummary, CalibrateResult, DoctorResult, History };
