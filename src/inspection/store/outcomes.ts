/** What an export, a listing, a copy and a check of a store give. */
import type { DamagedLot } from "../../options/search.js";
import type { SupplierRecord } from "../history.js";
import type { BegunPart, BinnedPart, Decision, LotSnapshot, LotStatus } from "../lot.js";
import type { AttemptAsStored } from "./adapter/attempts.js";
import type { LotAsStored } from "./adapter/lots.js";

/** All that is on record of a lot. The lot and its attempts are exactly as they were stored. */
export interface LotRecord {
  readonly lot: LotAsStored;
  readonly status: LotStatus;
  /** Only if there are any. The oldest first. */
  readonly decisions?: readonly Decision[];
  /** Only if there are any: the parts that were begun, and have given no result. */
  readonly begunParts?: readonly BegunPart[];
  readonly attempts: readonly AttemptAsStored[];
  /** The serials whose failure stands. */
  readonly failedSerials: readonly string[];
  readonly parts: readonly BinnedPart[];
}

/** A snapshot that can also give what a `LotRecord` needs. */
export interface ExportableSnapshot extends LotSnapshot {
  lotAsStored(): Promise<LotAsStored>;
  attemptsAsStored(): AsyncIterable<AttemptAsStored>;
}

export interface LotList {
  readonly lots: LotStatus[];
  readonly damaged: DamagedLot[];
}

export interface LotPage extends LotList {
  /** Where the next page begins, if there is one. */
  readonly older: number | undefined;
}

export interface History {
  readonly suppliers: SupplierRecord[];
  /** The lots that are in no record because they name no supplier. */
  readonly withoutSupplier: number;
  readonly damaged: LotList["damaged"];
}

export interface Copied {
  readonly lots: number;
  readonly attempts: number;
  readonly referenceSets: number;
  /** Only if there are any: attempts that went into the source after the copy began, and so are not in it. */
  readonly addedMeanwhile?: number;
  /** Only if there are any: the names of those that the source now has otherwise than the copy does. */
  readonly changedMeanwhile?: { readonly lots: readonly string[]; readonly referenceSets: readonly string[] };
  /** Only if there are any: checks of benches that went into the source after the copy began. */
  readonly checksMeanwhile?: number;
  /** Only if there are any. They were copied as they are. */
  readonly damagedLots?: readonly string[];
}

export interface CopyProgress {
  /** Only lots without a sealed tally need counting. `done` and `total` are then of lots, and otherwise of attempts. */
  readonly step: "counting" | "copying" | "verifying";
  readonly done: number;
  readonly total: number;
}

export interface LotCounts {
  readonly tested: number;
  readonly failed: number;
  /** Absent where it is no longer known. */
  readonly attempts?: number;
}

/** A lot that is not, or once was not, as it should be. */
export type LotFinding =
  | {
      readonly lot: string;
      /** `mended` is a tally that disagreed and has been rebuilt, whether by this check or earlier. */
      readonly kind: "disagrees" | "mended";
      /** What the tally said. Null where there was none that could be read. */
      readonly claimed: LotCounts | null;
      /** These two follow from the attempts. */
      readonly counted: LotCounts;
      readonly disposition: LotStatus["verdict"];
    }
  | { readonly lot: string; readonly kind: "damaged"; readonly message: string };

export interface StoreCheck {
  /** Without its password. */
  readonly store: string;
  /** 0 for a store that has no tables yet. */
  readonly storeVersion: number;
  readonly lots: number;
  readonly attempts: number;
  readonly referenceSets: number;
  /** Whether nothing is left that disagrees or is damaged. */
  readonly isSound: boolean;
  readonly findings: readonly LotFinding[];
}
