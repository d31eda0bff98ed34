/** One bench on a lot's screen: how it joins and leaves the lot, and its options. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { InspectionView } from "../views.js";
import { type BenchProps, Busy, ChipChooser, FailedCheck, LentToScript } from "./benches.js";
import { post, type Request, useRequest } from "./client.js";
import { Button, Problem, SimulatedMark, Tick } from "./controls.js";
import { isOperatorMovingFocus } from "./focus.js";
import { Operating, type OperatingProps } from "./operating.js";
import { operatorName } from "./operator.js";

interface CardProps extends BenchProps, Pick<OperatingProps, "hasSound" | "hasKeyboard" | "onSent"> {
  readonly lot: string;
  /** Whether the lot still wants parts, so that joining it is the natural thing to do. */
  readonly wantsParts: boolean;
  /** Whether another bench is on the lot too, so that it matters which one has the scanner. */
  readonly hasRival: boolean;
  /** What went wrong with the last thing that was sent to this bench. */
  readonly problem: string | undefined;
  readonly onTouched: () => void;
}

function Options({
  bench,
  catalogue,
  inspection,
  request,
}: BenchProps & { readonly inspection: InspectionView; readonly request: Request<unknown> }): JSX.Element {
  const [asked, setAsked] = useState<boolean>();
  const chooseAuto = async (auto: boolean): Promise<void> => {
    setAsked(auto);
    await request.send(post(`benches/${bench.id}/options`, { auto, operator: operatorName() }));
    setAsked(undefined);
  };
  return (
    <details>
      <summary>Options</summary>
      <div class="panel">
        <Tick
          label="Start by itself when a chip has settled in"
          checked={asked ?? inspection.auto}
          onChange={chooseAuto}
        />
        <Problem text={request.problem} />
        {bench.simulated && <ChipChooser bench={bench} catalogue={catalogue} />}
        <p class="hint">
          Its attempts are recorded under the name <bdi>{inspection.operator}</bdi>.
        </p>
        <Button onClick={() => request.send(post(`benches/${bench.id}/leave`))}>Take this bench off the lot</Button>
      </div>
    </details>
  );
}

export function BenchCard(props: CardProps): JSX.Element {
  const { bench, lot, wantsParts, catalogue, hasKeyboard, hasRival, onTouched } = props;
  const inspection = bench.inspection?.lot === lot ? bench.inspection : null;
  const request = useRequest();
  const join = (): Promise<unknown> => {
    onTouched();
    return request.send(post(`benches/${bench.id}/join`, { lot, auto: false, operator: operatorName() }));
  };
  const noteTouch = (): unknown => inspection && isOperatorMovingFocus() && onTouched();
  return (
    <section
      class={`panel bench ${inspection ? (hasKeyboard ? "has-keyboard" : "lacks-keyboard") : ""}`}
      aria-label={bench.name}
      onFocusIn={noteTouch}
      onPointerDown={noteTouch}
    >
      <header>
        <h2>{bench.name}</h2>
        <SimulatedMark when={bench.simulated} />
        {hasKeyboard && hasRival && <span class="scans-here">Scans go here</span>}
        {inspection && <Options bench={bench} catalogue={catalogue} inspection={inspection} request={request} />}
      </header>
      <Problem text={(inspection ? undefined : request.problem) ?? props.problem ?? bench.problem} />
      {inspection ? (
        <Operating {...props} inspection={inspection} />
      ) : (
        <div class="verdict idle">
          <FailedCheck bench={bench} />
          <LentToScript bench={bench} />
          <Busy bench={bench} />
          {bench.inspection && (
            <p>
              It is feeding lot <bdi>{bench.inspection.lot}</bdi>.
            </p>
          )}
          <Button
            kind="primary"
            isHome={wantsParts && !bench.inspection && bench.scripts.length === 0}
            disabled={bench.state !== "ready" || request.isWaiting}
            onClick={join}
          >
            Use this bench
          </Button>
        </div>
      )}
    </section>
  );
}
