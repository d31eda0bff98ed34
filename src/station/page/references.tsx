/** Sets of known-good parts: which there are, and adding the chip in the socket or a lot's parts to one. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count } from "../../reports/wording.js";
import type { AdmissionView, ReferenceAdded, SetLine } from "../views.js";
import { type BenchProps, ChipChooser } from "./benches.js";
import { post, useRequest } from "./client.js";
import { Button, Field, Problem, SimulatedMark, Tick, Warnings } from "./controls.js";
import { Dialog } from "./dialog.js";
import { LABELS } from "./labels.js";
import { Result } from "./result.js";

interface SetsProps {
  readonly sets: readonly SetLine[];
  readonly onChoose: (set: SetLine) => void;
  readonly onChanged: () => void;
}

function Members({ set, onChanged }: { readonly set: SetLine } & Pick<SetsProps, "onChanged">): JSX.Element {
  const [doomed, setDoomed] = useState<number>();
  const remove = async (typed: string): Promise<void> => {
    if (typed.trim() !== String(doomed)) throw new Error("That is not the part's number.");
    await post("references/remove", { set: set.name, member: doomed });
    onChanged();
  };
  return (
    <details>
      <summary>Its parts</summary>
      {set.serials.map((serial, index) => (
        <div key={index} class="row">
          <span class="grows">
            Part {index + 1} <bdi>{serial}</bdi>
          </span>
          <Button onClick={() => setDoomed(index + 1)}>Take out</Button>
        </div>
      ))}
      {doomed !== undefined && (
        <Dialog
          title={`Take part ${doomed} out of ${set.name}`}
          label="Type its number"
          confirm="Take it out"
          onConfirm={remove}
          onClose={() => setDoomed(undefined)}
        >
          <p>Its measurements are then gone, and the later parts move up by one.</p>
        </Dialog>
      )}
    </details>
  );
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
        <div key={set.name} class="stack">
          <div class="row">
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
          <Warnings texts={set.mixture ? [set.mixture] : []} />
          <Members set={set} onChanged={onChanged} />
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

type Answer = AdmissionView & Partial<ReferenceAdded>;

function Added({ added: { result, partsInSet, refusal, warnings } }: { readonly added: Answer }): JSX.Element {
  return (
    <>
      {partsInSet === null ? (
        <p class="problem">{refusal}</p>
      ) : (
        <p class="notice">
          Added. The set has {count(partsInSet, "part")}.{result && " Put another chip in for the next."}
        </p>
      )}
      <Warnings texts={warnings} />
      {result && <Result result={result} />}
    </>
  );
}

const FIELD_LABELS = {
  set: LABELS.set,
  part: LABELS.part,
  maker: LABELS.maker,
  serial: LABELS.text,
  lot: "Accepted lot",
};

export function References({ bench, catalogue, onChanged }: BenchProps & Pick<SetsProps, "onChanged">): JSX.Element {
  const [form, setForm] = useState({
    set: "",
    part: catalogue.parts[0] ?? "",
    maker: "",
    serial: "",
    lot: "",
    force: false,
  });
  const change = (fields: Partial<typeof form>): void => setForm((before) => ({ ...before, ...fields }));
  const request = useRequest<Answer>();
  const addBy = async (path: string): Promise<void> => {
    await request.send(post(path, form));
    // The tick is for one part, and must not let the next one in unseen.
    change({ force: false });
    onChanged();
  };
  const choose = ({ name, marking, maker }: SetLine): void => change({ set: name, part: marking, maker: maker ?? "" });
  const field = (name: keyof typeof FIELD_LABELS): JSX.Element => (
    <Field
      key={name}
      label={FIELD_LABELS[name]}
      isHome={name === "set"}
      value={form[name]}
      onChange={(value) => change({ [name]: value })}
    />
  );
  return (
    <div class="columns narrow-first">
      <Sets sets={catalogue.sets} onChoose={choose} onChanged={onChanged} />
      <section class="panel">
        <h2>Add the chip in the socket</h2>
        <p class="hint">Use three or more different parts whose origin you trust. A new name begins a new set.</p>
        <div class="row">{(["set", "part", "maker"] as const).map(field)}</div>
        <div class="row">
          {field("serial")}
          <Button kind="primary" disabled={request.isWaiting} onClick={() => addBy(`benches/${bench.id}/reference`)}>
            Measure and add
          </Button>
        </div>
        <div class="row">
          {field("lot")}
          <Button disabled={request.isWaiting} onClick={() => addBy("references/from-lot")}>
            Add its parts instead
          </Button>
          <Tick label="Add though unlike" checked={form.force} onChange={(force) => change({ force })} />
        </div>
        {bench.simulated && <ChipChooser bench={bench} catalogue={catalogue} onSwap={request.forget} />}
        <Problem text={request.problem} />
        <div aria-live="polite">{request.answer && <Added added={request.answer} />}</div>
      </section>
    </div>
  );
}
