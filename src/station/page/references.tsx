/** Sets of known-good parts: which there are, and adding the chip in the socket or a lot's parts to one. */
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { namesLike } from "../../checks/reference/like-names.js";
import { count } from "../../reports/wording.js";
import type { AdmissionView, BenchView, Catalogue, SetLine } from "../views.js";
import { isFree, useBenchJob } from "./bench-jobs.js";
import { ChipChooser } from "./benches.js";
import { post, useRequest } from "./client.js";
import { Button, Field, Problem, SimulatedMark, Tick, Warnings } from "./controls.js";
import { Dialog } from "./dialog.js";
import { useKept } from "./kept.js";
import { LABELS } from "./labels.js";
import { markingOf, NO_MARKING_TYPED } from "./marking.js";
import { Result } from "./result.js";
import { useScanner } from "./scanner.js";

interface SetsProps {
  readonly sets: readonly SetLine[];
  readonly onChoose: (name: string) => void;
}

function Members({ set }: { readonly set: SetLine }): JSX.Element {
  const [doomed, setDoomed] = useState<number>();
  const remove = async (typed: string): Promise<void> => {
    if (typed.trim() !== String(doomed)) throw new Error("That is not the part's number.");
    await post("references/remove", { set: set.name, member: doomed });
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

function Sets({ sets, onChoose }: SetsProps): JSX.Element {
  const [doomed, setDoomed] = useState<string>();
  const remove = async (typed: string): Promise<void> => {
    if (typed.trim() !== doomed) throw new Error("That is not the set's name.");
    await post("references/remove", { set: doomed });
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
            <Button onClick={() => onChoose(set.name)}>Choose</Button>
            <Button onClick={() => setDoomed(set.name)}>Remove</Button>
          </div>
          <Warnings texts={[set.mixture ?? [], set.likeNames].flat()} />
          <Members set={set} />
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

/** That parts were added is said only while the set is as that left it. */
function Admission({
  admission,
  sets,
}: {
  readonly admission: AdmissionView;
  readonly sets: readonly SetLine[];
}): JSX.Element | null {
  const { partsInSet, refusal, warnings } = admission;
  if (partsInSet === null) return <p class="problem">{refusal}</p>;
  if (!sets.some(({ name, parts }) => name === admission.set && parts === partsInSet)) return null;
  return (
    <>
      <p class="notice">
        Added. The set <bdi>{admission.set}</bdi> has {count(partsInSet, "part")}.
      </p>
      <Warnings texts={warnings} />
    </>
  );
}

interface AddingProps {
  readonly catalogue: Catalogue;
  /** What is to be added to, and whether also what is unlike it. */
  readonly target: { readonly set: string; readonly force: boolean };
  readonly onTried: () => void;
}

function AddChip({ bench, catalogue, target, onTried }: AddingProps & { readonly bench: BenchView }): JSX.Element {
  const set = catalogue.sets.find(({ name }) => name === target.set.trim());
  const [typed, changeMarking] = useKept("reference marking", NO_MARKING_TYPED);
  const marking = markingOf(typed, set, catalogue);
  const [serial, setSerial] = useState("");
  const adding = useBenchJob(bench, "reference");
  useScanner((scanned) => setSerial(scanned.trim()));
  useLayoutEffect(() => {
    if (set) changeMarking(NO_MARKING_TYPED);
  }, [set?.name]);
  const add = async (): Promise<void> => {
    const added = await adding.start({ ...target, ...marking, serial });
    // The serial is that of the chip which went in. One that was scanned meanwhile is the next chip's.
    if (added?.set) setSerial((now) => (now === serial ? "" : now));
    onTried();
  };
  return (
    <section class="panel">
      <h2>Add the chip in the socket</h2>
      <div class="row">
        <Field label={LABELS.part} value={marking.part} onChange={(part) => changeMarking({ part })} />
        <Field label={LABELS.maker} value={marking.maker} onChange={(maker) => changeMarking({ maker })} />
        <Field label={LABELS.text} value={serial} onChange={setSerial} />
        <Button kind="primary" disabled={adding.isWaiting || !isFree(bench)} onClick={add}>
          Measure and add
        </Button>
      </div>
      {bench.simulated && <ChipChooser bench={bench} catalogue={catalogue} />}
      <Problem text={adding.problem} />
      <div aria-live="polite">
        {adding.answer && <Admission admission={adding.answer} sets={catalogue.sets} />}
        {adding.answer && <Result {...adding.answer} />}
      </div>
    </section>
  );
}

function AddLot({ catalogue, target, onTried }: AddingProps): JSX.Element {
  const [lot, setLot] = useState("");
  const request = useRequest<AdmissionView>();
  useLayoutEffect(request.forget, [target.set, lot]);
  const add = async (): Promise<void> => {
    await request.send(post("references/from-lot", { ...target, lot }));
    onTried();
  };
  return (
    <>
      <div class="row">
        <Field label="Accepted lot" value={lot} onChange={setLot} placeholder="in place of single chips" />
        <Button disabled={request.isWaiting} onClick={add}>
          Add its parts
        </Button>
      </div>
      <Problem text={request.problem} />
      <div aria-live="polite">{request.answer && <Admission admission={request.answer} sets={catalogue.sets} />}</div>
    </>
  );
}

/** So that a slip is seen before it makes a second set. */
function warningsOfNewName(name: string, names: readonly string[]): string[] {
  if (names.includes(name)) return [];
  return namesLike(name, names).map((other) => `This would begin a new set. To add to "${other}", choose that one.`);
}

/** Only adding a chip needs a bench. */
export function References({
  bench,
  catalogue,
}: {
  readonly bench?: BenchView;
  readonly catalogue: Catalogue;
}): JSX.Element {
  const [{ set }, keep] = useKept("reference set", { set: "" });
  const [force, setForce] = useState(false);
  const choose = (name: string): void => keep({ set: name });
  // The tick is for one press, and must not let the next part in unseen.
  const adding = { catalogue, target: { set, force }, onTried: () => setForce(false) };
  return (
    <div class="columns narrow-first">
      <Sets sets={catalogue.sets} onChoose={choose} />
      <div class="stack">
        <section class="panel">
          <h2>Add to a set</h2>
          <p class="hint">Use three or more different parts whose origin you trust. A new name begins a new set.</p>
          <div class="row">
            <Field label={LABELS.set} isHome value={set} onChange={choose} />
            <Tick label="Add though unlike" checked={force} onChange={setForce} />
          </div>
          <Warnings texts={warningsOfNewName(set.trim(), catalogue.referenceSets)} />
          <AddLot {...adding} />
        </section>
        {bench && <AddChip bench={bench} {...adding} />}
      </div>
    </div>
  );
}
