/** A switch for each of the chip's inputs, and its outputs beside the data sheet's. All of it is the station's state. */
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { bitOf, type Input, packInputs, SEGMENTS } from "../../chip/signals.js";
import type { BenchView } from "../views.js";
import { isFree, useBenchRequest } from "./bench-jobs.js";
import { type BenchProps, ChipChooser } from "./benches.js";
import { pageId, post } from "./client.js";
import { Button, Problem, Table } from "./controls.js";
import { Digit } from "./drawings.js";

const SWITCHES: readonly (readonly [Input, hint: string])[] = [
  ["D", "8"],
  ["C", "4"],
  ["B", "2"],
  ["A", "1"],
  ["LD", "load"],
  ["BI", "blank"],
  ["Ph", "invert"],
];
const HIGHEST_DIGIT = 9;

interface SwitchProps {
  readonly name: string;
  readonly hint: string;
  readonly isOn: boolean;
  readonly disabled: boolean;
  readonly onFlip: () => void;
}

function Switch({ name, hint, isOn, disabled, onFlip }: SwitchProps): JSX.Element {
  return (
    <button
      type="button"
      class="switch"
      role="switch"
      aria-checked={isOn}
      aria-label={name}
      aria-disabled={disabled || undefined}
      onClick={disabled ? undefined : onFlip}
    >
      <b>{name}</b>
      <span class="lever" data-level={Number(isOn)} />
      <small>{hint}</small>
    </button>
  );
}

/** A digit looks the same at either phase, so only these show what Ph does. */
function PinLevels({ driven }: Pick<BenchView, "driven">): JSX.Element {
  const { observed, expected } = driven ?? {};
  const isWrong = (index: number): boolean => Boolean(expected) && expected?.[index] !== observed?.[index];
  return (
    <Table class="levels" headings={["Pin levels", ...SEGMENTS]}>
      <tr>
        <th scope="row">This chip</th>
        {SEGMENTS.map((segment, index) => (
          <td key={segment} class={isWrong(index) ? "bad-text" : ""}>
            {observed?.[index] ?? "–"}
          </td>
        ))}
      </tr>
      <tr>
        <th scope="row">The data sheet</th>
        {SEGMENTS.map((segment, index) => (
          <td key={segment}>{driven ? (expected?.[index] ?? "?") : "–"}</td>
        ))}
      </tr>
    </Table>
  );
}

function latchSentence({ switches, heldCode }: BenchView): string {
  if (heldCode === null) return "The latch is undefined, since LD has been low from power-on. Raise LD to load it.";
  const code = heldCode > HIGHEST_DIGIT ? `${heldCode}, which is blank` : heldCode;
  if (switches.ld) return `Code ${code}.`;
  return `The latch holds ${code}${heldCode === switches.code ? "" : `, and ignores the ${switches.code} on the switches`}.`;
}

function stateSentence(bench: BenchView): string {
  const { driven, switches } = bench;
  if (!driven) return isFree(bench) ? "The socket has no power." : "";
  const sentences = [
    latchSentence(bench),
    switches.bi === 1 && "BI blanks the digit.",
    switches.ph === 1 && "Ph is high, so a lit segment's pin is low.",
    driven.match === false ? "The chip differs from the sheet." : "Power off before you swap.",
  ];
  return sentences.filter(Boolean).join(" ");
}

export function ByHand({ bench, catalogue }: BenchProps): JSX.Element {
  const request = useBenchRequest(bench);
  const { driven, switches } = bench;
  const togglePower = (): Promise<unknown> =>
    driven ? request.send("power-down") : request.send("drive", { vector: switches, pageId });
  // Leaving the screen cuts the power only if no other page or script is driving the chip.
  useEffect(() => () => void post(`benches/${bench.id}/power-down`, { pageId }).catch(() => {}), [bench.id]);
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
        <Digit
          caption={driven?.expected === null ? "The data sheet: undefined" : "The data sheet"}
          levels={driven?.expected ?? null}
          ph={driven?.inputs.ph ?? 0}
        />
      </div>
      <PinLevels driven={driven} />
      <div class="switches">
        {SWITCHES.map(([input, hint]) => {
          const isOn = Boolean(packInputs(switches) & bitOf(input));
          const flip = (): void => void request.send("switch", { input, level: Number(!isOn), pageId });
          return <Switch key={input} name={input} hint={hint} isOn={isOn} disabled={!isFree(bench)} onFlip={flip} />;
        })}
      </div>
      <div class="row from-top">
        <Button disabled={!isFree(bench)} onClick={togglePower}>
          {driven ? "Power off" : "Power on"}
        </Button>
        <span class={`grows ${driven?.match === false ? "bad-text" : "hint"}`}>{stateSentence(bench)}</span>
      </div>
      <Problem text={request.problem} />
      {bench.simulated && <ChipChooser bench={bench} catalogue={catalogue} />}
    </section>
  );
}
