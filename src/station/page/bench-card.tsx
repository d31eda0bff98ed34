/** One bench on a lot's screen: how it joins and leaves the lot, and its options. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { InspectionView } from "../views.js";
import { type BenchProps, Busy, ChipChooser, FailedCheck, LentToScript } from "./benches.js";
import { post, type Request, useRequest } from "./client.js";
import { Button, Problem, SimulatedMark, Tick } from "./controls.js";
import { Operating, type OperatingProps } from "./operating.js";
import { operatorName } from "./operator.js";

interface CardProps extends BenchProps, Pick<OperatingProps, "hasSound" | "hasKeyboard"> {
  readonly lot: string;
  /** Whether the lot still wants parts, so that joining it is the natural thing to do. */
  readonly wantsParts: boolean;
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

export function BenchCard({
  bench,
  lot,
  wantsParts,
  catalogue,
  hasSound,
  hasKeyboard,
  onTouched,
}: CardProps): JSX.Element {
  const inspection = bench.inspection?.lot === lot ? bench.inspection : null;
  const request = useRequest();
  const join = (): Promise<unknown> =>
    request.send(post(`benches/${bench.id}/join`, { lot, auto: false, operator: operatorName() }));
  return (
    <section
      class={`panel bench ${hasKeyboard && inspection ? "has-keyboard" : ""}`}
      aria-label={bench.name}
      onFocusIn={onTouched}
      onPointerDown={onTouched}
    >
      <header>
        <h2>{bench.name}</h2>
        <SimulatedMark when={bench.simulated} />
        {inspection && <Options bench={bench} catalogue={catalogue} inspection={inspection} request={request} />}
      </header>
      <Problem text={(inspection ? undefined : request.problem) ?? bench.problem} />
      {inspection ? (
        <Operating bench={bench} inspection={inspection} hasSound={hasSound} hasKeyboard={hasKeyboard} />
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
