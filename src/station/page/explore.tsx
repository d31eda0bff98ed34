/** One chip by hand: switches for its inputs, its digit beside the model's, and the three tests. */
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Inputs, Level } from "../../chip/signals.js";
import { count, toneOf } from "../../reports/wording.js";
import type { BenchView, Catalogue, TestView } from "../views.js";
import { Figures, Waveform } from "./charts.js";
import { pageId, post, useRequest } from "./client.js";
import { Button, ChipChooser, Choice, Field, Problem, SimulatedMark, Warnings } from "./controls.js";
import { Chip, Digit } from "./drawings.js";

interface BenchProps {
  readonly bench: BenchView;
  readonly catalogue: Catalogue;
}

const DATA_WEIGHTS = { D: 8, C: 4, B: 2, A: 1 };
const CONTROLS = { ld: ["LD", "load"], bi: ["BI", "blank"], ph: ["Ph", "invert"] } as const;

function Switch(props: {
  readonly name: string;
  readonly hint: string;
  readonly isOn: boolean;
  readonly onFlip: () => void;
}): JSX.Element {
  return (
    <button
      type="button"
      class="switch"
      role="switch"
      aria-checked={props.isOn}
      aria-label={props.name}
      onClick={props.onFlip}
    >
      <b>{props.name}</b>
      <span class="lever" data-level={Number(props.isOn)} />
      <small>{props.hint}</small>
    </button>
  );
}

function ByHand({ bench, catalogue }: BenchProps): JSX.Element {
  const [inputs, setInputs] = useState<Inputs>({ code: 0, ld: 1, bi: 0, ph: 0 });
  const request = useRequest();
  const { driven } = bench;
  const apply = (vector: Inputs): void => {
    setInputs(vector);
    void request.send(post(`benches/${bench.id}/drive`, { vector, pageId }));
  };
  const powerDown = (): Promise<unknown> => post(`benches/${bench.id}/power-down`).catch(() => {});
  useEffect(() => () => void powerDown(), [bench.id]);
  return (
    <section class="panel">
      <h2>By hand</h2>
      <div class="display" role="status">
        <Digit
          caption="This chip"
          levels={driven?.observed ?? null}
          expected={driven?.expected}
          ph={driven?.inputs.ph ?? 0}
        />
        <Digit caption="The data sheet" levels={driven?.expected ?? null} ph={driven?.inputs.ph ?? 0} />
      </div>
      <div class="switches">
        {Object.entries(DATA_WEIGHTS).map(([name, weight]) => (
          <Switch
            key={name}
            name={name}
            hint={String(weight)}
            isOn={Boolean(inputs.code & weight)}
            onFlip={() => apply({ ...inputs, code: inputs.code ^ weight })}
          />
        ))}
        {(["ld", "bi", "ph"] as const).map((key) => (
          <Switch
            key={key}
            name={CONTROLS[key][0]}
            hint={CONTROLS[key][1]}
            isOn={inputs[key] === 1}
            onFlip={() => apply({ ...inputs, [key]: (1 - inputs[key]) as Level })}
          />
        ))}
      </div>
      <div class="row">
        <Button onClick={() => (driven ? powerDown() : apply(inputs))}>{driven ? "Power off" : "Power on"}</Button>
        <span class={driven?.match === false ? "bad-text" : "hint"}>
          {driven
            ? `Code ${driven.inputs.code}. ${driven.match === false ? "The chip differs from the sheet." : "Power off before you swap."}`
            : "The socket is dead."}
        </span>
      </div>
      <Problem text={request.problem} />
      {bench.simulated && <ChipChooser bench={bench} catalogue={catalogue} />}
    </section>
  );
}

function Outcome({ test }: { readonly test: TestView }): JSX.Element {
  const { verdict, findings, warnings, cycles, notTested, simulated } = test.result;
  return (
    <>
      <p class="lead">
        <span class={`badge ${toneOf(verdict)}`}>{verdict}</span> <SimulatedMark when={simulated} />{" "}
        {findings[0]?.message ??
          (verdict === "inconclusive" ? "Not enough evidence." : `All ${count(cycles)} cycles match.`)}
      </p>
      <Warnings texts={[...findings.slice(1).map(({ message }) => message), ...warnings]} />
      {findings.length > 0 && <Chip marked={findings.flatMap(({ signals }) => signals)} />}
      <Waveform cycles={test.waveform} />
      <Figures test={test} />
      <details>
        <summary>Not tested</summary>
        <ul>
          {notTested.map((item) => (
            <li key={item}>{item}</li>
          ))}
        </ul>
      </details>
    </>
  );
}

function Tests({ bench, catalogue }: BenchProps): JSX.Element {
  const [part, setPart] = useState(catalogue.parts[0] ?? "");
  const [chosenSet, setReference] = useState<string>();
  const reference = chosenSet ?? catalogue.referenceSets[0] ?? "";
  const request = useRequest<TestView>();
  const start = (test: string) => () => request.send(post(`benches/${bench.id}/test`, { test, part, reference }));
  return (
    <section class="panel">
      <h2>Tests</h2>
      <div class="row">
        <Field label="Part, as marked" value={part} onChange={setPart} />
        {reference && (
          <Choice label="References" value={reference} onChange={setReference} options={catalogue.referenceSets} />
        )}
        <Button kind="primary" disabled={request.isWaiting} onClick={start("run")}>
          Run
        </Button>
        <Button kind="primary" disabled={request.isWaiting} onClick={start("measure")}>
          Measure
        </Button>
        <Button kind="primary" disabled={request.isWaiting || !reference} onClick={start("compare")}>
          Compare
        </Button>
      </div>
      <Problem text={request.problem} />
      <div aria-live="polite">
        {request.answer ? (
          <Outcome test={request.answer} />
        ) : (
          <p class="hint">
            Run tests the function. Measure adds timing, leakage, drive and input thresholds. Compare sets the chip
            against known-good parts, which are added with <code>segbench reference add</code>.
          </p>
        )}
      </div>
    </section>
  );
}

export function Explore(props: BenchProps): JSX.Element {
  return (
    <div class="columns narrow-first" key={props.bench.id}>
      <ByHand {...props} />
      <Tests {...props} />
    </div>
  );
}
