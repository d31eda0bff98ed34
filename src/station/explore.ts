/** The tests of one chip outside a lot: the three of Explore, and that of a reference part. */

import * as z from "zod";
import type { Session } from "../library/session.js";
import type { CallOptions } from "../options/chip-tests.js";
import { type Cycle, isMismatch } from "../results/records.js";
import { fieldText, text } from "./requests.js";
import type { Station } from "./station.js";
import type { ReferenceAdded, TestView } from "./views.js";
import { admissionOnPage, resultOnPage } from "./wording.js";

const CYCLES_EACH_SIDE = 10;

const marking = z.object({ part: text, maker: fieldText });
export const testRequest = marking.extend({ test: z.enum(["run", "measure", "compare"]), reference: text });
export const referenceRequest = marking.extend({ set: text, serial: fieldText, force: z.boolean().optional() });

/** Keeps the cycles around a run's first mismatch. */
function waveformRecorder(): { readonly cycles: () => Cycle[]; readonly onEachCycle: (cycle: Cycle) => void } {
  const kept: Cycle[] = [];
  let firstMismatch: number | undefined;
  return {
    cycles: () => (firstMismatch === undefined ? [] : kept),
    onEachCycle(each) {
      const { cycle } = each;
      if (isMismatch(each)) firstMismatch ??= cycle;
      if (cycle > (firstMismatch ?? cycle) + CYCLES_EACH_SIDE) return;
      kept.push(each);
      if (firstMismatch === undefined && kept.length > CYCLES_EACH_SIDE) kept.shift();
    },
  };
}

export async function exploreChip(
  station: Station,
  { test, part, maker, reference }: z.infer<typeof testRequest>,
  session: Session,
  options: CallOptions,
): Promise<TestView> {
  const { cycles, onEachCycle } = waveformRecorder();
  const tests = {
    run: () => session.run({ ...options, part, maker, onEachCycle }),
    measure: () => session.measure({ ...options, part, maker }),
    async compare() {
      const set = await (await station.store()).references.named(reference);
      return session.compare({ ...options, reference: set, part: part.trim() || undefined, maker });
    },
  };
  const result = await tests[test]();
  return { result: resultOnPage(result), commandJson: result, waveform: cycles() };
}

export async function addReference(
  station: Station,
  { set, ...asked }: z.infer<typeof referenceRequest>,
  session: Session,
  options: CallOptions,
): Promise<ReferenceAdded> {
  const { references } = await station.store();
  const admission = await references.add(set, session, { ...options, ...asked });
  station.noteSetsChanged();
  return { result: resultOnPage(admission.result), commandJson: admission.result, ...admissionOnPage(admission) };
}
