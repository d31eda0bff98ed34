/** The reference sets of an open store. */

import { fileURLToPath } from "node:url";
import { FEWEST_REFERENCES } from "../checks/reference/compare.js";
import { cautionsOfLikeNames } from "../checks/reference/like-names.js";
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
import { loadReferenceSet, type ReferencePart, type ReferenceSet, requireSamePart } from "../checks/reference/set.js";
import type { MarkedPart } from "../chip/marking.js";
import { SegbenchError } from "../errors/error.js";
import { tidyText, validateText } from "../input/values.js";
import { referencePartsOf } from "../inspection/reference-parts.js";
import type { Database } from "../inspection/store/database.js";
import { lotSnapshot, requireLot } from "../inspection/store/lots.js";
import { findSet, listSets, noSuchSet, removeSet, requireSet, updateSet } from "../inspection/store/references.js";
import { setNames } from "../inspection/store/search.js";
import { message } from "../messages/message.js";
import type { AddChipOptions, AddLotOptions } from "../options/references.js";
import { checkOptions } from "./arguments.js";
import type { ChipAdmission, StoredReferences } from "./inspection-types.js";
import { resolvePart, withSheetLoaded } from "./part-options.js";
import { requireSession } from "./session.js";
import type { TestBench } from "./types.js";

const setName = (text: string): string => tidyText("The set's name", text);
const newSetName = (text: string): string => validateText("The set's name", text);

function labelOf({ serial }: Pick<AddChipOptions, "serial">): { serial?: string } {
  return serial === undefined ? {} : { serial: validateText("The serial", serial) };
}

export class ReferenceSets implements StoredReferences {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  all(): Promise<ReferenceSet[]> {
    return this.database.keepOpenFor(() => listSets(this.database));
  }

  named(name: string): Promise<ReferenceSet> {
    return this.database.keepOpenFor(async () => requireSet(this.database, setName(name)));
  }

  async forLot(name: string, part: MarkedPart): Promise<ReferenceSet> {
    const set = await requireSet(this.database, setName(name));
    requireSamePart(set, part);
    if (set.parts.length >= FEWEST_REFERENCES) return set;
    const has = `${set.parts.length} of the ${FEWEST_REFERENCES} parts`;
    throw new SegbenchError("usage", `The reference set "${name}" has ${has} that a comparison needs.`);
  }

  /** Refuses what can be refused before a part is measured. */
  async checkPart(
    name: string,
    part: MarkedPart,
    bench: MeasuredOn,
    options: Pick<AddChipOptions, "serial">,
  ): Promise<void> {
    const [set, label] = [await findSet(this.database, setName(name)), labelOf(options)];
    if (set) requireFit(set, part, bench, [label]);
    else newSetName(name);
  }

  async add(name: string, bench: TestBench, given: AddChipOptions): Promise<ChipAdmission> {
    const session = requireSession(bench);
    const options = checkOptions("add", given);
    return this.database.keepOpenFor(async () => {
      const part = await resolvePart(options);
      session.log.requireSound();
      await this.checkPart(name, part, session.boardDriver.identity, options);
      const result = await session.measure(withSheetLoaded(options, part));
      const { profile, verdict, simulated, fixture } = result;
      if (verdict !== "pass" || !profile) return { ...refused(message("reference-must-pass")), result };
      const members = [memberFrom({ ...result, profile }, labelOf(options))];
      return { ...(await this.admit(name, { part, simulated, fixture, members }, options)), result };
    });
  }

  async addLot(name: string, lotName: string, given?: AddLotOptions): Promise<Admission> {
    const { database } = this;
    const options = checkOptions("addLot", given);
    return database.keepOpenFor(async () => {
      const snapshot = await lotSnapshot(database, await requireLot(database, tidyText("The lot's name", lotName)));
      return this.admit(name, await referencePartsOf(snapshot), options);
    });
  }

  import(source: string | URL | object, newName?: string): Promise<ReferenceSet> {
    return this.database.keepOpenFor(async () => {
      const set = await loadReferenceSet(source instanceof URL ? fileURLToPath(source) : source);
      const name = newSetName(newName ?? set.name);
      const imported = await updateSet(this.database, name, (existing) => {
        if (!existing) return { set: { ...set, name } };
        throw new SegbenchError(
          "usage",
          `There is already a reference set "${name}". Import this one under another name.`,
        );
      });
      return imported.set;
    });
  }

  remove(name: string): Promise<ReferenceSet> {
    return this.database.keepOpenFor(async () => removeSet(this.database, setName(name)));
  }

  removeMember(name: string, member: number): Promise<{ set: ReferenceSet; removed?: ReferencePart }> {
    return this.database.keepOpenFor(async () =>
      updateSet(this.database, setName(name), (set) => ({
        set: withoutMember(set ?? noSuchSet(name), member),
        removed: set?.parts[member - 1],
      })),
    );
  }

  private async admit(name: string, newcomers: Newcomers, { force }: AddLotOptions): Promise<Admission> {
    const names = await setNames(this.database);
    const admission = await updateSet(this.database, setName(name), (set) =>
      admit(set?.name ?? newSetName(name), set, newcomers, force),
    );
    if (!admission.set) return admission;
    return { ...admission, cautions: [...cautionsOfLikeNames(admission.set.name, names), ...admission.cautions] };
  }
}
