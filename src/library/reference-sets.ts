/** The reference sets of an open store, as the command line and the station keep them. */

import { FEWEST_REFERENCES } from "../checks/reference/compare.js";
import {
  type Admission,
  admit,
  type MeasuredOn,
  memberFrom,
  type Newcomers,
  refused,
  requireFit,
  withoutMember,
} from "../checks/reference/members.js";
import { type ReferencePart, type ReferenceSet, requireSamePart } from "../checks/reference/set.js";
import type { MarkedPart } from "../chip/marking.js";
import { SegbenchError } from "../errors/error.js";
import { tidyText, validateText } from "../input/values.js";
import { referencePartsOf } from "../inspection/reference-parts.js";
import type { Database } from "../inspection/store/database.js";
import { lotSnapshot, requireLot } from "../inspection/store/lots.js";
import { findSet, listSets, noSuchSet, removeSet, requireSet, updateSet } from "../inspection/store/references.js";
import { message } from "../messages/message.js";
import type { MeasureResult } from "../results/records.js";

export interface AddOptions {
  readonly serial?: string;
  /** Takes a part though it is unlike the others. */
  readonly force?: boolean;
}

const setName = (text: string): string => tidyText("The set's name", text);
const newSetName = (text: string): string => validateText("The set's name", text);

function labelOf({ serial }: AddOptions): { serial?: string } {
  return serial === undefined ? {} : { serial: validateText("The serial", serial) };
}

export class ReferenceSets {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  all(): Promise<ReferenceSet[]> {
    return listSets(this.database);
  }

  named(name: string): Promise<ReferenceSet> {
    return requireSet(this.database, setName(name));
  }

  async forLot(name: string, part: MarkedPart): Promise<ReferenceSet> {
    const set = await this.named(name);
    requireSamePart(set, part);
    if (set.parts.length >= FEWEST_REFERENCES) return set;
    const has = `${set.parts.length} of the ${FEWEST_REFERENCES} parts`;
    throw new SegbenchError("usage", `The reference set "${name}" has ${has} that a comparison needs.`);
  }

  /** Refuses what can be refused before a part is measured. */
  async checkPart(name: string, part: MarkedPart, bench: MeasuredOn, options: AddOptions = {}): Promise<void> {
    const [set, label] = [await findSet(this.database, setName(name)), labelOf(options)];
    if (set) requireFit(set, part, bench, [label]);
    else newSetName(name);
  }

  async addPart(name: string, part: MarkedPart, result: MeasureResult, options: AddOptions = {}): Promise<Admission> {
    const { profile, verdict, simulated, fixture } = result;
    if (verdict !== "pass" || !profile) return refused(message("reference-must-pass"));
    const members = [memberFrom({ ...result, profile }, labelOf(options))];
    return this.add(name, { part, simulated, fixture, members }, options);
  }

  async addLot(name: string, lotName: string, options: Pick<AddOptions, "force"> = {}): Promise<Admission> {
    const { database } = this;
    const snapshot = await lotSnapshot(database, await requireLot(database, tidyText("The lot's name", lotName)));
    return this.add(name, await referencePartsOf(snapshot), options);
  }

  async import(set: ReferenceSet, newName = set.name): Promise<ReferenceSet> {
    const name = newSetName(newName);
    const imported = await updateSet(this.database, name, (existing) => {
      if (!existing) return { set: { ...set, name } };
      throw new SegbenchError(
        "usage",
        `There is already a reference set "${name}". Import this one under another name.`,
      );
    });
    return imported.set;
  }

  remove(name: string): Promise<ReferenceSet> {
    return removeSet(this.database, setName(name));
  }

  /** Gives what is left, and the part that was taken out. `member` counts from 1. */
  removeMember(name: string, member: number): Promise<{ set: ReferenceSet; removed?: ReferencePart }> {
    return updateSet(this.database, setName(name), (set) => ({
      set: withoutMember(set ?? noSuchSet(name), member),
      removed: set?.parts[member - 1],
    }));
  }

  private add(name: string, newcomers: Newcomers, { force }: AddOptions): Promise<Admission> {
    return updateSet(this.database, setName(name), (set) =>
      admit(set?.name ?? newSetName(name), set, newcomers, force),
    );
  }
}
