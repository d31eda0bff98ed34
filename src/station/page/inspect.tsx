/** One lot: its tally against its plan, what holds it, and its benches side by side. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { count, failedAndUnsettled } from "../../reports/wording.js";
import type { Catalogue, LotView, StationView } from "../views.js";
import { Activity } from "./activity.js";
import { BenchCard } from "./bench-card.js";
import { NoBench } from "./benches.js";
import { addressOf, useFetched } from "./client.js";
import { Badge, Button, Missing, Problem, SimulatedMark, Tick, Title, Warnings } from "./controls.js";
import { Holds, ScreeningPicture } from "./holds.js";
import { DecideDialog, VoidDialog } from "./lot-dialogs.js";
import { supplierAddress } from "./places.js";

interface InspectProps {
  readonly name: string;
  readonly station: StationView;
  readonly catalogue: Catalogue;
}

/** What this station has just recorded, unless the store already has more. */
function useLot(name: string, { lots }: StationView): { lot?: LotView; problem?: string } {
  const pushed = Object.values(lots).find(({ lot }) => lot === name);
  const version = [pushed?.decision?.at, pushed?.withdrawal?.at].join();
  const { answer, problem } = useFetched<LotView>("lots/status", { lot: name }, { repeats: true, version });
  return { lot: pushed && pushed.attempts > (answer?.attempts ?? -1) ? pushed : answer, problem };
}

function LotHeading({ lot, children }: { readonly lot: LotView; readonly children: JSX.Element }): JSX.Element {
  const query = { lot: lot.lot };
  return (
    <div class="heading">
      <Title>
        <bdi>{lot.lot}</bdi> <small>{lot.marking}</small>
      </Title>
      <SimulatedMark when={lot.simulated} />
      <label class="tally">
        <span>
          <b>{count(lot.tested)}</b> of {count(lot.sampleSize)} tested, <b>{failedAndUnsettled(lot)}</b> ({lot.accept}{" "}
          allowed)
        </span>
        <progress value={lot.tested + lot.unsettled.length} max={lot.sampleSize} />
      </label>
      <span role="status">
        <Badge verdict={lot.holds.length > 0 ? "held" : lot.verdict} />
      </span>
      <span class="links">
        <a href={addressOf("lots/report", query)} target="_blank" rel="noreferrer">
          Report
        </a>
        <a href={addressOf("lots/export", { ...query, format: "csv" })}>CSV</a>
        <a href={addressOf("lots/export", { ...query, format: "json" })}>JSON</a>
        {children}
      </span>
    </div>
  );
}

function Remarks({ lot }: { readonly lot: LotView }): JSX.Element {
  const atOpening: string[] = lot.attempts ? [] : JSON.parse(sessionStorage.getItem(`warnings ${lot.lot}`) ?? "[]");
  const outcome = lot.outcome === null ? [] : [`${lot.isSampleDrawn ? "The sample is complete. " : ""}${lot.outcome}`];
  return <Warnings texts={[...new Set([...outcome, ...lot.remarks, ...atOpening])]} />;
}

export function Inspect({ name, station, catalogue }: InspectProps): JSX.Element | null {
  const { lot, problem } = useLot(name, station);
  const [hasSound, setSound] = useState(localStorage.getItem("sound") === "true");
  const [touchedId, setTouchedId] = useState("");
  const [dialog, setDialog] = useState<"decide" | "void">();
  if (!lot)
    return problem ? <Missing what="lot" problem={problem} back={{ href: "#inspect", words: "See all lots" }} /> : null;

  const feeding = station.benches.filter(({ inspection }) => inspection?.lot === lot.lot);
  const keyboardId = (feeding.find(({ id }) => id === touchedId) ?? feeding[0])?.id;
  const isVoid = lot.verdict === "void";
  const isHeldByScreening = lot.holds.some(({ kind }) => kind !== "unsettled");
  const isPictureOnTop = isHeldByScreening && feeding.length === 0;
  const chooseSound = (on: boolean): void => {
    localStorage.setItem("sound", String(on));
    setSound(on);
  };
  const closeDialog = (): void => setDialog(undefined);
  return (
    <>
      <div class="screenful">
        <LotHeading lot={lot}>
          <Tick label="Sound" checked={hasSound} onChange={chooseSound} />
        </LotHeading>
        <Problem text={problem} />
        {lot.holds.length > 0 && <Holds lot={lot} hasPicture={isPictureOnTop} onDecide={() => setDialog("decide")} />}
        <Remarks lot={lot} />
        <div class="desk">
          <div class="benches">
            {isVoid && <p class="panel empty">A void lot takes no parts.</p>}
            {!isVoid && station.benches.length === 0 && <NoBench />}
            {!isVoid &&
              station.benches.map((bench) => (
                <BenchCard
                  key={bench.id}
                  bench={bench}
                  catalogue={catalogue}
                  hasSound={hasSound}
                  lot={lot.lot}
                  wantsParts={!lot.isSampleDrawn && !isPictureOnTop}
                  hasKeyboard={bench.id === keyboardId}
                  onTouched={() => setTouchedId(bench.id)}
                />
              ))}
          </div>
          <aside class="panel" aria-label="Parts and findings">
            <div class="stack scrolling">
              <Activity lot={lot} />
              {lot.supplier && (
                <p>
                  From{" "}
                  <a href={supplierAddress(lot.supplier)}>
                    <bdi>{lot.supplier}</bdi>
                  </a>
                </p>
              )}
            </div>
            {!isVoid && (
              <div class="row">
                {!isHeldByScreening && <Button onClick={() => setDialog("decide")}>Decide</Button>}
                <Button onClick={() => setDialog("void")}>Void</Button>
              </div>
            )}
          </aside>
        </div>
      </div>
      {lot.screening && !isPictureOnTop && (
        <section class="panel">
          <h2>Screening</h2>
          <ScreeningPicture lot={lot} />
        </section>
      )}
      {dialog === "decide" && <DecideDialog lot={lot} onClose={closeDialog} />}
      {dialog === "void" && <VoidDialog lot={lot} onClose={closeDialog} />}
    </>
  );
}
