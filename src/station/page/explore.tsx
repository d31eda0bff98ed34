/** One chip by hand: switches for its inputs, its digit beside the model's, and the three tests. */
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Inputs, Level } from "../../chip/signals.js";
import type { TestView } from "../views.js";
import { type BenchProps, ChipChooser } from "./benches.js";
import { pageId, post, type Request, useRequest } from "./client.js";
import { Button, Choice, Field, Problem } from "./controls.js";
import { Digit } from "./drawings.js";
import { LABELS } from "./labels.js";
import { Result } from "./result.js";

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

function ByHand({ bench, catalogue, onSwap }: BenchProps & { readonly onSwap: () => void }): JSX.Element {
  const [ownInputs, setInputs] = useState<Inputs>({ code: 0, ld: 1, bi: 0, ph: 0 });
  const request = useRequest();
  const { driven, scripts } = bench;
  const inputs = driven && scripts.length > 0 ? driven.inputs : ownInputs;
  const apply = (vector: Inputs): void => {
    setInputs(vector);
    void request.send(post(`benches/${bench.id}/drive`, { vector, pageId }));
  };
  const powerDown = (whose = {}): Promise<unknown> => post(`benches/${bench.id}/power-down`, whose).catch(() => {});
  // Leaving the screen cuts only the power that this page turned on, and not a script's.
  useEffect(() => () => void powerDown({ pageId }), [bench.id]);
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
            : bench.job === null && "The socket is dead."}
        </span>
      </div>
      <Problem text={request.problem} />
      {bench.simulated && <ChipChooser bench={bench} catalogue={catalogue} onSwap={onSwap} />}
    </section>
  );
}

function Tests({ bench, catalogue, request }: BenchProps & { readonly request: Request<TestView> }): JSX.Element {
  const [part, setPart] = useState(catalogue.parts[0] ?? "");
  const [chosenSet, setReference] = useState<string>();
  const reference = chosenSet ?? catalogue.referenceSets[0] ?? "";
  const [maker, setMaker] = useState("");
  const start = (test: string) => () =>
    request.send(post(`benches/${bench.id}/test`, { test, part, maker, reference }));
  return (
    <section class="panel">
      <h2>Tests</h2>
      <div class="row">
        <Field label={LABELS.part} value={part} onChange={setPart} />
        <Field label={LABELS.maker} placeholder="Any" value={maker} onChange={setMaker} />
        {reference && (
          <Choice label="References" value={reference} onChange={setReference} options={catalogue.referenceSets} />
        )}
      </div>
      <div class="row">
        <Button kind="primary" isHome disabled={request.isWaiting} onClick={start("run")}>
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
          <Result {...request.answer} />
        ) : (
          <p class="hint">
            Run tests the function. Measure adds timing, leakage, drive and input thresholds. Compare sets the chip
            against known-good parts, which are added under References.
          </p>
        )}
      </div>
    </section>
  );
}

export function Explore(props: BenchProps): JSX.Element {
  const request = useRequest<TestView>();
  return (
    <div class="columns narrow-first">
      <ByHand {...props} onSwap={request.forget} />
      <Tests {...props} request={request} />
    </div>
  );
}
