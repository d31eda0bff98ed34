/** Sets of known-good parts: which there are, and adding the chip in the socket to one. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count } from "../../reports/wording.js";
import type { ReferenceAdded, SetLine } from "../views.js";
import { type BenchProps, ChipChooser } from "./benches.js";
import { post, useRequest } from "./client.js";
import { Button, Field, Problem, SimulatedMark } from "./controls.js";
import { Dialog } from "./dialog.js";
import { LABELS } from "./labels.js";
import { Result } from "./result.js";

interface SetsProps {
  readonly sets: readonly SetLine[];
  readonly onChoose: (set: SetLine) => void;
  readonly onChanged: () => void;
}

function Sets({ sets, onChoose, onChanged }: SetsProps): JSX.Element {
  const [doomed, setDoomed] = useState<string>();
  const remove = async (typed: string): Promise<void> => {
    if (typed.trim() !== doomed) throw new Error("That is not the set's name.");
    await post("references/remove", { set: doomed });
    onChanged();
  };
  return (
    <section class="panel">
      <h2>Sets</h2>
      {sets.length === 0 && <p class="hint">There are none yet.</p>}
      {sets.map((set) => (
        <div key={set.name} class="row">
          <span class="grows">
            <b>
              <bdi>{set.name}</bdi>
            </b>{" "}
            <SimulatedMark when={set.simulated} />
            <br />
            {count(set.parts, `${set.marking} part`)}
            {set.partsMissing > 0 && `. It needs ${set.partsMissing} more.`}
          </span>
          <Button onClick={() => onChoose(set)}>Choose</Button>
          <Button onClick={() => setDoomed(set.name)}>Remove</Button>
        </div>
      ))}
      {doomed !== undefined && (
        <Dialog
          title={`Remove the set ${doomed}`}
          label="Type its name"
          confirm="Remove the set"
          onConfirm={remove}
          onClose={() => setDoomed(undefined)}
        >
          <p>Its measurements are then gone. Lots that use it keep their copy.</p>
        </Dialog>
      )}
    </section>
  );
}

function Added({ added: { result, partsInSet } }: { readonly added: ReferenceAdded }): JSX.Element {
  return (
    <>
      {partsInSet === null ? (
        <p class="problem">Not added: a reference part must pass.</p>
      ) : (
        <p class="notice">Added. The set has {count(partsInSet, "part")}. Put another chip in for the next.</p>
      )}
      <Result result={result} />
    </>
  );
}

export function References({ bench, catalogue, onChanged }: BenchProps & Pick<SetsProps, "onChanged">): JSX.Element {
  const [form, setForm] = useState({ set: "", part: catalogue.parts[0] ?? "", maker: "" });
  const request = useRequest<ReferenceAdded>();
  const add = (): Promise<void> => request.send(post(`benches/${bench.id}/reference`, form)).then(onChanged);
  const choose = ({ name, marking, maker }: SetLine): void => setForm({ set: name, part: marking, maker: maker ?? "" });
  return (
    <div class="columns narrow-first">
      <Sets sets={catalogue.sets} onChoose={choose} onChanged={onChanged} />
      <section class="panel">
        <h2>Add the chip in the socket</h2>
        <p class="hint">Use three or more different parts whose origin you trust. A new name begins a new set.</p>
        <div class="row">
          {(["set", "part", "maker"] as const).map((field) => (
            <Field
              key={field}
              label={LABELS[field]}
              isHome={field === "set"}
              value={form[field]}
              onChange={(value) => setForm((before) => ({ ...before, [field]: value }))}
            />
          ))}
          <Button kind="primary" disabled={request.isWaiting} onClick={add}>
            Measure and add
          </Button>
        </div>
        {bench.simulated && <ChipChooser bench={bench} catalogue={catalogue} onSwap={request.forget} />}
        <Problem text={request.problem} />
        <div aria-live="polite">{request.answer && <Added added={request.answer} />}</div>
      </section>
    </div>
  );
}
