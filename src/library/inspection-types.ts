/** The library's interface to incoming inspection. All of it is a promise to users. */
import type { SupplierRecord } from "../inspection/history.js";
import type { Decision, Lot, LotRecord, LotStatus, Recorded } from "../inspection/lot.js";
import type { LotFilter } from "../inspection/lot-filter.js";
import type { OperatorAction, OperatorEvent, Prompt, SocketContent } from "../inspection/operator/events.js";
import type { PlanRequest } from "../inspection/plan.js";
import type { CopyProgress } from "../inspection/store/outcomes.js";
import type { WaitOptions } from "../inspection/store/waiting.js";
import type { CallOptions, PartOptions, TestBench } from "./types.js";

export interface StoreOptions extends WaitOptions {
  /** A file's path or a server's address. Without it: SEGBENCH_DB, or else the file in your data folder. */
  readonly db?: string | URL;
  /** A missing file then reads as empty, and an older one is left as it is. */
  readonly readOnly?: boolean;
}

/** `signal` also ends the copy itself, and nothing of it is then kept. */
export interface CopyOptions extends WaitOptions {
  readonly onProgress?: (progress: CopyProgress) => void;
}

export interface CheckOptions extends Omit<StoreOptions, "readOnly"> {
  /** Upgrades the store if it is older, and rebuilds the tallies that disagree. Without it, nothing is written. */
  readonly repair?: boolean;
}

/** What is given here wins over what the label says. */
export interface LotOptions extends PartOptions, Partial<PlanRequest> {
  /** The text of a distributor's DataMatrix or QR code. */
  readonly label?: string;
  readonly supplier?: string;
  readonly purchaseOrder?: string;
  readonly dateCode?: string;
  readonly lotCode?: string;
  readonly timing?: boolean;
  readonly electrical?: boolean;
  /** Looks for a mixed or remarked lot. It implies `timing` and `electrical`. */
  readonly screen?: boolean;
  /** The name of a reference set in the same store. */
  readonly reference?: string;
}

/** Who made an attempt. They default to the login name and the computer's name. */
export interface Identity {
  readonly operator?: string;
  readonly station?: string;
}

export interface PartTestOptions extends CallOptions, Identity {
  /** Without one, the part is a new one, and is given a number. */
  readonly serial?: string;
  /** If the part now passes, its earlier failure is set aside for this reason. */
  readonly overrule?: string;
}

export interface OperateOptions extends Identity {
  readonly onEvent: (event: OperatorEvent) => void;
  /** A test starts by itself once the next chip has settled in. */
  readonly auto?: boolean;
  /** The entries come from a script: its serials are trusted, and nothing is asked. */
  readonly scripted?: boolean;
  /** Once the sample is drawn, takes no new part until the action `more` has been sent. */
  readonly stopAtSample?: boolean;
  /** Says whether the last verdict is still that of the chip in the socket. Never called where the bench cannot see. */
  readonly onSocket?: (content: SocketContent) => void;
  readonly signal?: AbortSignal;
}

/** What is left out stays as it is. */
export interface LoopChanges extends Pick<OperateOptions, "auto" | "operator"> {
  /** While nobody is watching, nothing starts by itself. A chip that goes in meanwhile waits for a start. */
  readonly paused?: boolean;
}

/** An operator at one bench, feeding one lot. */
export interface OperatorLoop {
  readonly prompt: Prompt;
  /** Scanned for a chip that has not been tested yet. */
  readonly waitingSerial: string | undefined;
  /** While it deals with an action. Another that names its prompt is then dropped. */
  readonly isBusy: boolean;
  /** Resolves once the action is dealt with. It never rejects: `ended` does. */
  send(action: OperatorAction): Promise<void>;
  /** Keeps the chip and the serial that are in hand. One that is refused changes nothing. */
  adjust(changes: LoopChanges): void;
  /** With `stopAtSample`: lets the prompt say at once that another bench has completed the sample. */
  noteStatus(status: LotStatus): void;
  /** Ends the test that is under way, of which nothing is then recorded. The loop goes on. */
  stopTest(): void;
  /** Lets a test that is under way finish first. */
  stop(): Promise<void>;
  /** Resolves after `stop`, and rejects if the bench or the store is lost. */
  readonly ended: Promise<void>;
}

export interface InspectionLot {
  readonly details: Lot;
  /** What was worth saying when the lot was opened. */
  readonly warnings: readonly string[];
  status(): Promise<LotStatus>;
  /** A fault of the bench is recorded and returned, as an attempt that does not count. */
  test(bench: TestBench, options?: PartTestOptions): Promise<Recorded>;
  /** For a part that the bench cannot test: a dead one looks like an empty socket, and a shorted one like a reversed one. */
  recordFailed(
    reason: string,
    options?: Identity & { readonly serial?: string; readonly simulated?: boolean },
  ): Promise<Recorded>;
  operate(bench: TestBench, options: OperateOptions): Promise<OperatorLoop>;
  /** Withdraws the lot. Its record stays, and it takes no more parts. */
  void(reason: string, options?: Identity): Promise<LotStatus>;
  /** Records what becomes of the lot. On a held lot, `use` lifts the holds, and the others reject it. */
  decide(action: Decision["action"], reason: string, options?: Identity): Promise<LotStatus>;
  record(): Promise<LotRecord>;
  /** One HTML page. */
  report(): Promise<string>;
  export(format: "csv" | "json"): Promise<string>;
  /** The same two in pieces, for a lot that is too large to hold. */
  streamReport(): AsyncIterable<string>;
  streamExport(format: "csv" | "json"): AsyncIterable<string>;
}

export type HistoryFilter = Pick<LotFilter, "supplier" | "part">;

export interface InspectionStore {
  /** Without a name, the lot goes by its lot code. */
  openLot(name: string | undefined, options: LotOptions): Promise<InspectionLot>;
  lot(name: string): Promise<InspectionLot>;
  /** In the order in which they were opened. */
  lots(filter?: LotFilter): Promise<LotStatus[]>;
  /** A record for each supplier and part, with what the switching rules call for. */
  history(filter?: HistoryFilter): Promise<SupplierRecord[]>;
  /** Waits for the calls that are under way, such as a lot's `test`. Later calls are refused. */
  close(): Promise<void>;
}
