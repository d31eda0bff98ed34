/** From a bare board to a bench that can be trusted, in four steps. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { EMPTY_SOCKET_FIRST } from "../../messages/connection.js";
import { utcDay } from "../../messages/sentence.js";
import type { BenchView } from "../views.js";
import { Check } from "./bench-check.js";
import { isFree, useBenchJob, useBenchRequest } from "./bench-jobs.js";
import { type BenchProps, ChipChooser } from "./benches.js";
import { Button, Field, Problem, Warnings } from "./controls.js";
import { LABELS } from "./labels.js";
import { operatorName } from "./operator.js";
import { Wiring } from "./wiring.js";

function firmwareSentence({ firmware, state, job }: BenchView): string {
  if (firmware) return `The board runs ${firmware}.`;
  if (job !== null || state === "connecting") return "";
  return state === "no-firmware" ? "No firmware has answered." : "The board cannot be reached.";
}

function Flash({ bench }: { readonly bench: BenchView }): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  const flashing = useBenchJob(bench, "flash");
  const connecting = useBenchRequest(bench);
  const mayFlash = !bench.simulated && bench.job === null && !bench.inspection;
  const flash = (): void => {
    setAsking(false);
    void flashing.start({ confirmed: true });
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
          <Button disabled={!mayFlash || flashing.isWaiting} onClick={() => setAsking(true)}>
            Flash
          </Button>
          {bench.state === "no-firmware" && bench.job === null && (
            <Button onClick={() => connecting.send("connect")}>Try again</Button>
          )}
          <span>{firmwareSentence(bench)}</span>
        </div>
      )}
      <Problem text={flashing.problem ?? connecting.problem} />
    </section>
  );
}

function calibrationSentence({ calibratedAt, calibrationDueAt, calibrationFits }: BenchView): string {
  if (!calibratedAt) return "This is optional. It makes the measurements finer.";
  const [day, dueDay] = [utcDay(calibratedAt), calibrationDueAt && utcDay(calibrationDueAt)];
  if (calibrationFits) return `Calibrated on ${day}. It is due on ${dueDay}.`;
  if (calibrationFits === false)
    return `The calibration of ${day} does not fit this bench, and is not used. Calibrate again.`;
  return `A calibration of ${day} is on record, due on ${dueDay}. The next Check or measurement tells whether it fits the board that is plugged in now.`;
}

function Calibrate({ bench }: { readonly bench: BenchView }): JSX.Element {
  const [vcc, setVcc] = useState("");
  const [due, setDue] = useState("");
  const calibrating = useBenchJob(bench, "calibrate");
  return (
    <section class="panel">
      <h2>3. Calibrate, with the socket empty</h2>
      <div class="row">
        <Field label={`${LABELS.vcc}, if you have a meter`} value={vcc} onChange={setVcc} />
        <Field label={LABELS.due} value={due} onChange={setDue} placeholder="365" />
        <Button
          disabled={calibrating.isWaiting || !isFree(bench)}
          onClick={() => calibrating.start({ vcc, due, operator: operatorName() })}
        >
          Calibrate
        </Button>
      </div>
      <p class={bench.calibrationFits === false ? "notice" : "hint"} role="status">
        {calibrationSentence(bench)}
      </p>
      <Problem text={calibrating.problem} />
      <Warnings texts={[bench.calibrationWarning ?? [], calibrating.answer?.warnings ?? []].flat()} />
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
        <Check bench={bench} />
        {bench.simulated && (
          <div class="panel">
            <ChipChooser bench={bench} catalogue={catalogue} />
          </div>
        )}
      </div>
    </div>
  );
}
