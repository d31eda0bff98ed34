/** The two options that a recording keeps in another form than a caller gives them: a sheet, and vectors. */
import type { Limits } from "../chip/limits.js";
import type { Message } from "../errors/message.js";
import { pack, unpack } from "../recording/format.js";
import { fixedStimulus, type Stimulus } from "../vectors/stimulus.js";
import { LoadedSheet } from "./part-options.js";
import { LoadedVectors } from "./run-plan.js";

interface KeptForms {
  readonly limits?: Limits;
  readonly packedVectors?: {
    readonly name: string;
    readonly warnings?: readonly Message[];
    readonly batches: string[];
  };
}

export function recordedVectors(stimulus: Stimulus | undefined): KeptForms {
  if (!stimulus) return {};
  const { name, warnings } = stimulus;
  return { packedVectors: { name, warnings, batches: [...stimulus.pass()].map(({ vectors }) => pack(vectors)) } };
}

function vectorsFrom({ name, warnings, batches }: NonNullable<KeptForms["packedVectors"]>): LoadedVectors {
  const unpacked = batches.map((batch) => ({ vectors: new Uint8Array(unpack(batch)) }));
  return new LoadedVectors({ ...fixedStimulus(name, unpacked), warnings });
}

/** A recording comes from elsewhere, so none of its options may name a file on this computer. */
export function optionsAsCalled({ limits, packedVectors, ...others }: KeptForms & { reference?: unknown }): object {
  return {
    ...others,
    sheet: limits && new LoadedSheet(limits),
    vectors: packedVectors && vectorsFrom(packedVectors),
    reference: typeof others.reference === "object" ? others.reference : undefined,
  };
}
