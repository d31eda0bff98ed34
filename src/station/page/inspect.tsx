/** One lot: its tally against its plan, and its benches side by side. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count, failedAndUnsettled, toneOf } from "../../reports/wording.js";
import type { Catalogue, LotView, StationView } from "../views.js";
import { BenchCard } from "./bench-card.js";
import { addressOf, useRefreshed } from "./client.js";
import { NoBench, Problem, SimulatedMark, Tick, Warnings } from "./controls.js";

interface InspectProps {
  readonly name: string;
  readonly station: StationView;
  readonly catalogue: Catalogue;
}

export function Inspect({ name, station, catalogue }: InspectProps): JSX.Element {
  const { answer: fetched, problem } = useRefreshed<LotView>("lots/status", { lot: name });
  const [hasSound, setSound] = useState(localStorage.getItem("sound") === "true");
  const [touchedId, setTouchedId] = useState("");
  const pushed = Object.values(station.lots).find(({ lot }) => lot === name);
  const lot = pushed && pushed.attempts > (fetched?.attempts ?? -1) ? pushed : fetched;
  if (!lot) return <Problem text={problem} />;

  const feeding = station.benches.filter(({ inspection }) => inspection?.lot === name);
  const keyboardId = (feeding.find(({ id }) => id === touchedId) ?? feeding[0])?.id;
  const openingWarnings: string[] = lot.attempts ? [] : JSON.parse(sessionStorage.getItem(`warnings ${name}`) ?? "[]");
  const chooseSound = (on: boolean): void => {
    localStorage.setItem("sound", String(on));
    setSound(on);
  };
  return (
    <>
      <div class="heading">
        <h1>
          <bdi>{name}</bdi> <small>{lot.marking}</small>
        </h1>
        <SimulatedMark when={lot.simulated} />
        <label class="tally">
          <span>
            <b>{count(lot.tested)}</b> of {count(lot.sampleSize)} tested, <b>{failedAndUnsettled(lot)}</b> ({lot.accept}{" "}
            allowed)
          </span>
          <progress value={lot.tested + lot.unsettled.length} max={lot.sampleSize} />
        </label>
        <span class={`badge ${toneOf(lot.verdict)}`} role="status">
          {lot.verdict}
        </span>
        <span class="links">
          <a href={addressOf("lots/report", { lot: name })} target="_blank" rel="noreferrer">
            Report
          </a>
          <a href={addressOf("lots/export", { lot: name, format: "csv" })}>CSV</a>
          <a href={addressOf("lots/export", { lot: name, format: "json" })}>JSON</a>
          <Tick label="Sound" checked={hasSound} onChange={chooseSound} />
        </span>
      </div>
      <Problem text={problem} />
      <Warnings texts={[...lot.holds.map(({ message }) => `Held: ${message}`), ...lot.remarks, ...openingWarnings]} />
      {station.benches.length === 0 && <NoBench />}
      <div class="benches">
        {station.benches.map((bench) => (
          <BenchCard
            key={bench.id}
            {...{ bench, catalogue, hasSound }}
            lot={name}
            hasKeyboard={bench.id === keyboardId}
            onTouched={() => setTouchedId(bench.id)}
          />
        ))}
      </div>
    </>
  );
}
