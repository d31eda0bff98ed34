/** One lot: its tally against its plan, what holds it, and its benches side by side. */

import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { verdictOrHeld } from "../../inspection/held.js";
import { count, failedAndUnsettled } from "../../reports/wording.js";
import type { BenchView, Catalogue, LotView, StationView } from "../views.js";
import { retestOn, sendEntry } from "./actions.js";
import { Activity } from "./activity.js";
import { BenchCard } from "./bench-card.js";
import { NoBench } from "./benches.js";
import { addressOf, useFetched } from "./client.js";
import { Badge, Button, Missing, Problem, SimulatedMark, Tick, Title, Warnings } from "./controls.js";
import { Holds, ScreeningPicture } from "./holds.js";
import { DecideDialog, VoidDialog } from "./lot-dialogs.js";
import { Facts } from "./lot-facts.js";
import { Moves } from "./moves.js";
import { useScanner } from "./scanner.js";
import { useScannerBench } from "./scanner-bench.js";

interface InspectProps {
  readonly name: string;
  readonly station: StationView;
  readonly catalogue: Catalogue;
}

/** The newer of what the station has pushed and what it answers when asked. Other stations may add to the same store. */
function useLot(name: string, { lots }: StationView): { lot?: LotView; problem?: string } {
  const pushed = Object.values(lots).find(({ lot }) => lot === name);
  const { answer, problem } = useFetched<LotView>("lots/status", { lot: name }, { repeats: true });
  return { lot: pushed && pushed.revision > (answer?.revision ?? -1) ? pushed : answer, problem };
}

interface BenchProblems {
  /** By the bench's id. */
  readonly problems: Readonly<Record<string, string | undefined>>;
  /** Shows what goes wrong with that request on the bench's card, until the next one or the next test. */
  follow(benchId: string, sent: Promise<unknown>): void;
}

function useBenchProblems(benches: readonly BenchView[]): BenchProblems {
  const [problems, setProblems] = useState<BenchProblems["problems"]>({});
  const follow = (benchId: string, sent: Promise<unknown>): void => {
    const show = (problem?: string): void => setProblems((before) => ({ ...before, [benchId]: problem }));
    show();
    sent.catch((error: Error) => show(error.message));
  };
  // A test may also begin by the fixture's button, or by itself.
  const testing = benches.flatMap(({ id, inspection }) => (inspection?.prompt?.kind === "testing" ? id : []));
  useEffect(() => {
    for (const id of testing) follow(id, Promise.resolve());
  }, [testing.join()]);
  return { problems, follow };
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
        <Badge verdict={verdictOrHeld(lot)} />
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
  const [dialog, setDialog] = useState<"decide" | "void">();
  const feeding = station.benches.filter(({ inspection }) => inspection?.lot === (lot?.lot ?? name));
  const [scannerBench, turnTo] = useScannerBench(feeding);
  const { problems, follow } = useBenchProblems(feeding);
  const [strayScan, setStrayScan] = useState<string>();
  useScanner((text) => (scannerBench ? follow(scannerBench.id, sendEntry(scannerBench, text)) : setStrayScan(text)));
  if (!lot)
    return problem ? <Missing what="lot" problem={problem} back={{ href: "#inspect", words: "See all lots" }} /> : null;

  const moves = Object.entries(station.moves).find(([each]) => each === lot.lot)?.[1];
  const isVoid = lot.verdict === "void";
  const isHeldByScreening = lot.holds.some(({ kind }) => kind !== "unsettled");
  const isPictureOnTop = isHeldByScreening && feeding.length === 0;
  const chooseSound = (on: boolean): void => {
    localStorage.setItem("sound", String(on));
    setSound(on);
  };
  const closeDialog = (): void => setDialog(undefined);
  const retestOnScannerBench =
    scannerBench && ((serial: string): void => follow(scannerBench.id, retestOn(scannerBench, serial)));
  return (
    <>
      <div class="screenful">
        <LotHeading lot={lot}>
          <Tick label="Sound" checked={hasSound} onChange={chooseSound} />
        </LotHeading>
        <Problem text={problem} />
        {strayScan !== undefined && !scannerBench && (
          <Problem text={`The scan “${strayScan}” was not taken, since no bench is on this lot.`} />
        )}
        {moves && <Moves lot={lot.lot} moves={moves} />}
        {lot.holds.length > 0 && (
          <Holds
            lot={lot}
            hasPicture={isPictureOnTop}
            onDecide={() => setDialog("decide")}
            onRetest={retestOnScannerBench}
          />
        )}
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
                  wantsParts={(!lot.isSampleDrawn || lot.unsettled.length > 0) && !isPictureOnTop}
                  hasKeyboard={bench === scannerBench}
                  hasRival={feeding.length > 1}
                  problem={problems[bench.id]}
                  onSent={(sent) => follow(bench.id, sent)}
                  onTouched={() => turnTo(bench.id)}
                />
              ))}
          </div>
          <aside class="panel" aria-label="Parts and findings">
            <div class="stack scrolling">
              <Activity lot={lot} />
              <Facts lot={lot} />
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
