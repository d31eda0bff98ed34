/** The station's page: its frame, and which screen the address asks for. */
import { type JSX, render } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { BenchView, Catalogue, StationView } from "../views.js";
import { DemoBanner, LinkBanner, LockedOut, StrayScanBanner } from "./banners.js";
import { BenchList, BenchRecord } from "./bench-records.js";
import { NoBench, OneBench } from "./benches.js";
import { useFetched } from "./client.js";
import { Explore } from "./explore.js";
import { keepFocus } from "./focus.js";
import { Inspect } from "./inspect.js";
import { Lots } from "./lots.js";
import { NewLot } from "./new-lot.js";
import { Operator } from "./operator.js";
import { Part } from "./part.js";
import { PartList } from "./part-list.js";
import { lotAddress, type Place, usePlace } from "./places.js";
import { References } from "./references.js";
import { watchForScans } from "./scanner.js";
import { Setup } from "./setup.js";
import { useStream } from "./stream.js";
import { Suppliers } from "./suppliers.js";
import { Wiring } from "./wiring.js";

const TABS = {
  inspect: "Inspect",
  suppliers: "Suppliers",
  references: "References",
  benches: "Benches",
  explore: "Explore",
  setup: "Set up",
};

interface ScreenProps {
  readonly place: Place;
  readonly station: StationView;
  readonly catalogue: Catalogue;
}

function Screen({ place: { screen, names, query }, station, catalogue }: ScreenProps): JSX.Element {
  const { benches } = station;
  const [name, serial] = names;
  const onOneBench = (title: string, show: (bench: BenchView) => JSX.Element): JSX.Element => (
    <OneBench title={title} benches={benches} first={name}>
      {show}
    </OneBench>
  );
  if (screen === "new") return <NewLot catalogue={catalogue} />;
  if (screen === "lot" && name && serial) return <Part lot={name} serial={serial} benches={benches} />;
  if (screen === "lot" && name) return <Inspect name={name} station={station} catalogue={catalogue} />;
  if (screen === "parts" && name) return <PartList lot={name} query={query} />;
  if (screen === "suppliers") return <Suppliers supplier={name} referenceSets={catalogue.referenceSets} />;
  if (screen === "benches" && (name || query.id)) return <BenchRecord query={name ? { name } : query} />;
  if (screen === "benches") return <BenchList />;
  if (screen === "explore")
    return onOneBench(TABS.explore, (bench) => <Explore key={bench.id} bench={bench} catalogue={catalogue} />);
  if (screen === "references") {
    return (
      <>
        {onOneBench(TABS.references, (bench) => (
          <References key={bench.id} bench={bench} catalogue={catalogue} />
        ))}
        {benches.length === 0 && <References catalogue={catalogue} />}
      </>
    );
  }
  if (screen === "setup") {
    return (
      <>
        {onOneBench(TABS.setup, (bench) => (
          <Setup key={bench.id} bench={bench} catalogue={catalogue} />
        ))}
        {benches.length === 0 && <Wiring catalogue={catalogue} />}
      </>
    );
  }
  return (
    <>
      <Lots query={query} verdicts={catalogue.verdicts} />
      {benches.length === 0 && <NoBench />}
    </>
  );
}

function readiness(benches: readonly BenchView[]): string {
  const ready = benches.filter(({ state, refusal }) => state === "ready" && !refusal).length;
  const lent = benches.filter(({ scripts }) => scripts.length > 0).length;
  return lent > 0 ? `Script on ${lent} of ${benches.length} benches` : `${ready} of ${benches.length} benches ready`;
}

function App(): JSX.Element {
  const place = usePlace();
  const { screen, names } = place;
  const { view, link, restarts } = useStream((screen === "lot" && names.length === 1 && names[0]) || null);
  const version = [link, restarts, screen, view?.storeWait, view?.setsVersion].join();
  const { answer: catalogue } = useFetched<Catalogue>("catalogue", {}, { version });
  const demo = catalogue?.demo;
  useLayoutEffect(() => {
    if (demo && screen === "") location.replace(lotAddress(demo.live));
  }, [demo, screen]);
  if (link === "locked-out") return <LockedOut hadWorked={view !== undefined} />;

  const screenKey = JSON.stringify([restarts, screen, ...names]);
  const currentTab = screen in TABS ? screen : "inspect";
  const { benches = [] } = view ?? {};
  return (
    <>
      <header>
        <div class="top">
          <span class="brand">segbench</span>
          <nav aria-label="Screens">
            {Object.entries(TABS).map(([tab, title]) => (
              <a key={tab} href={`#${tab}`} aria-current={tab === currentTab ? "page" : undefined}>
                {title}
              </a>
            ))}
          </nav>
          <span class="ready">{readiness(benches)}</span>
          {catalogue && <Operator benches={benches} fallback={catalogue.defaultOperator} />}
        </div>
        <LinkBanner view={view} link={link} restarts={restarts} />
        <StrayScanBanner screenKey={screenKey} />
        {demo && <DemoBanner lots={demo} />}
      </header>
      <main key={screenKey} inert={link === "lost"} data-screen={screenKey}>
        {view && catalogue && <Screen place={place} station={view} catalogue={catalogue} />}
      </main>
    </>
  );
}

keepFocus();
watchForScans();
render(<App />, document.body);
