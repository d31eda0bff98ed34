/** From a bare board to a bench that can be trusted, in four steps. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { EMPTY_SOCKET_FIRST } from "../../messages/connection.js";
import type { BenchView, CalibrateResult, DoctorResult } from "../views.js";
import { type BenchProps, ChipChooser } from "./benches.js";
import { post, useRequest } from "./client.js";
import { Button, Field, Problem, Warnings } from "./controls.js";
import { Chip } from "./drawings.js";
import { LABELS } from "./labels.js";
import { operatorName } from "./operator.js";
import { ownRecordAddress } from "./places.js";
import { Wiring } from "./wiring.js";

function Flash({ bench }: { readonly bench: BenchView }): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  const request = useRequest();
  const flash = (): void => {
    setAsking(false);
    void request.send(post(`benches/${bench.id}/flash`, { confirmed: true }));
  };
  return (
    <section class="panel">
      <h2>2. Flash the board</h2>
      {isAsking ? (
        <div class="row question" role="alert" tabIndex={-1} data-home>
          <p>
            This replaces the sketch on {bench.name}. {EMPTY_SOCKET_FIRST} Go ahead?
          </p>
          <Button kind="primary" onClick={flash}>
            Replace it
          </Button>
          <Button onClick={() => setAsking(false)}>Cancel</Button>
        </div>
      ) : (
        <div class="row">
          <Button disabled={bench.simulated || request.isWaiting} onClick={() => setAsking(true)}>
            Flash
          </Button>
          {bench.state === "no-firmware" && (
            <Button onClick={() => request.send(post(`benches/${bench.id}/connect`))}>Try again</Button>
          )}
          <span>{bench.firmware ? `The board runs ${bench.firmware}.` : "No firmware has answered."}</span>
        </div>
      )}
      <Problem text={request.problem} />
    </section>
  );
}

function Calibrate({ bench }: { readonly bench: BenchView }): JSX.Element {
  const [vcc, setVcc] = useState("");
  const [due, setDue] = useState("");
  const request = useRequest<CalibrateResult>();
  const { calibratedAt, calibrationDueAt } = bench;
  return (
    <section class="panel">
      <h2>3. Calibrate, with the socket empty</h2>
      <div class="row">
        <Field label={`${LABELS.vcc}, if you have a meter`} value={vcc} onChange={setVcc} />
        <Field label={LABELS.due} value={due} onChange={setDue} placeholder="365" />
        <Button
          disabled={request.isWaiting}
          onClick={() => request.send(post(`benches/${bench.id}/calibrate`, { vcc, due, operator: operatorName() }))}
        >
          Calibrate
        </Button>
      </div>
      <p class="hint" role="status">
        {calibratedAt
          ? `Calibrated on ${calibratedAt.slice(0, 10)}. It is due on ${calibrationDueAt?.slice(0, 10)}.`
          : "This is optional. It makes the measurements finer."}
      </p>
      <Problem text={request.problem} />
      <Warnings texts={request.answer?.warnings ?? []} />
    </section>
  );
}

function Doctor({ bench }: { readonly bench: BenchView }): JSX.Element {
  const request = useRequest<DoctorResult>();
  const [part, setPart] = useState("");
  const [golden, setGolden] = useState("");
  const { findings = [], warnings = [], verdict, golden: compared } = request.answer ?? {};
  const check = (): Promise<unknown> =>
    request.send(post(`benches/${bench.id}/doctor`, { part, golden, operator: operatorName() }));
  return (
    <section class="panel">
      <h2>4. Check the wires, with a good chip in</h2>
      <div class="row">
        <Field label={LABELS.part} value={part} onChange={setPart} placeholder="optional" />
        <Field label={LABELS.golden} value={golden} onChange={setGolden} placeholder="optional" />
        <Button disabled={request.isWaiting} onClick={check}>
          Check
        </Button>
        <a href={ownRecordAddress(bench.id)}>Its record</a>
      </div>
      <p class="good-text" role="status">
        {verdict === "pass" && "The bench is sound: all 14 signal wires work."}
        {verdict === "pass" &&
          compared?.unmeasured.length === 0 &&
          (compared.isFirst ? " This is the chip's first record." : " It has not drifted.")}
      </p>
      <Problem
        text={
          request.problem ??
          findings.map(({ message, alternative }) => (alternative ? `Or: ${message}` : message)).join("\n")
        }
      />
      {findings.length > 0 && <Chip marked={findings.flatMap(({ signals }) => signals)} />}
      <Warnings texts={warnings} />
    </section>
  );
}

export function Setup({ bench, catalogue }: BenchProps): JSX.Element {
  return (
    <div class="columns">
      <Wiring catalogue={catalogue} />
      <div class="stack">
        <Flash bench={bench} />
        <Calibrate bench={bench} />
        <Doctor bench={bench} />
        {bench.simulated && (
          <div class="panel">
            <ChipChooser bench={bench} catalogue={catalogue} />
          </div>
        )}
      </div>
    </div>
  );
}
