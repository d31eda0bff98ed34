/** The parts of the page that are about a bench, whichever screen it is on. */
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { BenchView, Catalogue } from "../views.js";
import { CheckAgain } from "./bench-check.js";
import { isIdle, useBenchRequest } from "./bench-jobs.js";
import { post, useRequest } from "./client.js";
import { Button, Choice, Problem, SimulatedMark, Title } from "./controls.js";
import { useKept } from "./kept.js";

export interface BenchProps {
  readonly bench: BenchView;
  readonly catalogue: Catalogue;
}

export function StopButton({ bench }: { readonly bench: BenchView }): JSX.Element {
  return <Button onClick={() => post(`benches/${bench.id}/stop`).catch(() => {})}>Stop</Button>;
}

export function Busy({ bench }: { readonly bench: BenchView }): JSX.Element | null {
  const job = bench.job ?? (bench.state === "connecting" ? "Waiting for the board" : null);
  return job ? (
    <>
      <label class="busy">
        {job}
        <progress value={bench.progress ?? undefined} />
      </label>
      {bench.mayStop && <StopButton bench={bench} />}
    </>
  ) : null;
}

export function FailedCheck({ bench }: { readonly bench: BenchView }): JSX.Element | null {
  return bench.refusal ? (
    <p class="problem" role="alert">
      {bench.refusal} Mend it, <CheckAgain bench={bench} />.
    </p>
  ) : null;
}

export function LentToScript({ bench: { scripts } }: { readonly bench: BenchView }): JSX.Element | null {
  const places = scripts.map((address) =>
    /^(::1$|(::ffff:)?127\.)/.test(address) ? "this station's computer" : address,
  );
  return scripts.length > 0 ? (
    <p class="notice" role="status">
      A script on {[...new Set(places)].join(" and ")} has this bench, so leave its chip in the socket. Using the bench
      on a lot takes it from the script.
    </p>
  ) : null;
}

export function ChipChooser({ bench, catalogue }: BenchProps): JSX.Element {
  const [chip, setChip] = useState(catalogue.chips[0] ?? "");
  const [defect, setDefect] = useState("");
  const request = useBenchRequest(bench);
  const swap = (): Promise<unknown> => request.send("chip", { chip: `${chip} ${defect}` });
  return (
    <div class="row">
      <Choice label="Next simulated chip" value={chip} onChange={setChip} options={catalogue.chips} />
      <Choice label="Defect" value={defect} onChange={setDefect} options={[["", "none"], ...catalogue.defects]} />
      <Button disabled={request.isWaiting || !isIdle(bench)} onClick={swap}>
        Swap chip
      </Button>
      <Problem text={request.problem} />
    </div>
  );
}

export function NoBench(): JSX.Element {
  const add = useRequest();
  return (
    <section class="panel empty">
      <h2>No board is plugged in</h2>
      <p>Plug in an Arduino Uno R3 or Nano, with a cable that carries data. It shows up here by itself.</p>
      <p>A simulated bench works the same way, and tests no physical part.</p>
      <Button kind="primary" disabled={add.isWaiting} onClick={() => add.send(post("benches"))}>
        Add a simulated bench
      </Button>
      <Problem text={add.problem} />
    </section>
  );
}

interface OneBenchProps {
  readonly title: string;
  readonly benches: readonly BenchView[];
  /** The id of the bench that the address asks for. */
  readonly first: string | undefined;
  readonly children: (bench: BenchView) => JSX.Element;
}

/** A screen that works on one bench at a time. The choice holds for all such screens, and goes by name, which outlasts a replugging. */
export function OneBench({ title, benches, first, children }: OneBenchProps): JSX.Element {
  const [chosen, keep] = useKept("bench", { name: "" });
  const keepBench = (id: string | undefined): void => {
    const name = benches.find((each) => each.id === id)?.name;
    if (name !== undefined) keep({ name });
  };
  useLayoutEffect(() => keepBench(first), [first]);
  const choose = (id: string): void => {
    keepBench(id);
    // Otherwise a reload would go back to the bench that the address names.
    history.replaceState(null, "", location.hash.split("/")[0]);
  };
  const bench = benches.find(({ name }) => name === chosen.name) ?? benches[0];
  return (
    <>
      <div class="heading">
        <Title>{title}</Title>
        {bench && (
          <Choice
            label="Bench"
            value={bench.id}
            onChange={choose}
            options={benches.map(({ id, name }) => [id, name])}
          />
        )}
        <SimulatedMark when={bench?.simulated ?? false} />
        {bench && <Busy bench={bench} />}
      </div>
      <Problem text={bench?.problem} />
      {bench && <FailedCheck bench={bench} />}
      {bench && <LentToScript bench={bench} />}
      {bench?.inspection && (
        <p class="notice">
          This bench is feeding lot <bdi>{bench.inspection.lot}</bdi>.{" "}
          <Button onClick={() => post(`benches/${bench.id}/leave`).catch(() => {})}>Take it off the lot</Button>
        </p>
      )}
      {bench ? children(bench) : <NoBench />}
    </>
  );
}
