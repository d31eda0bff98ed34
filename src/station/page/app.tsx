/** The station's page: its frame, and which screen the address asks for. */
import { type JSX, render } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Catalogue, StationView } from "../views.js";
import { get, useStation } from "./client.js";
import { NoBench, OneBench } from "./controls.js";
import { Explore } from "./explore.js";
import { Inspect } from "./inspect.js";
import { Lots, NewLot } from "./lots.js";
import { Setup, Wiring } from "./setup.js";

const TABS = { inspect: "Inspect", explore: "Explore", setup: "Set up" };

function usePlace(): string {
  const [place, setPlace] = useState(location.hash.slice(1));
  useEffect(() => addEventListener("hashchange", () => setPlace(location.hash.slice(1))), []);
  return place;
}

function Screen({
  place,
  station,
  catalogue,
}: {
  readonly place: string;
  readonly station: StationView;
  readonly catalogue: Catalogue;
}): JSX.Element {
  const { benches } = station;
  if (place === "new") return <NewLot catalogue={catalogue} />;
  if (place.startsWith("lot/"))
    return <Inspect key={place} name={decodeURIComponent(place.slice(4))} station={station} catalogue={catalogue} />;
  if (place === "explore")
    return (
      <OneBench title={TABS.explore} benches={benches}>
        {(bench) => <Explore bench={bench} catalogue={catalogue} />}
      </OneBench>
    );
  if (place === "setup") {
    return (
      <>
        <OneBench title={TABS.setup} benches={benches}>
          {(bench) => <Setup bench={bench} catalogue={catalogue} />}
        </OneBench>
        {benches.length === 0 && <Wiring catalogue={catalogue} />}
      </>
    );
  }
  return (
    <>
      <Lots />
      {benches.length === 0 && <NoBench />}
    </>
  );
}

function App(): JSX.Element {
  const place = usePlace();
  const { view, isLost } = useStation();
  const [catalogue, setCatalogue] = useState<Catalogue>();
  // A request that fails is made again when the connection is back.
  useEffect(() => void get<Catalogue>("catalogue").then(setCatalogue, () => {}), [isLost, place, view?.storeWait]);
  const currentTab = place in TABS ? place : "inspect";
  const ready = view?.benches.filter(({ state }) => state === "ready").length ?? 0;
  return (
    <>
      <header class="top">
        <span class="brand">segbench</span>
        <nav aria-label="Screens">
          {Object.entries(TABS).map(([tab, title]) => (
            <a key={tab} href={`#${tab}`} aria-current={tab === currentTab ? "page" : undefined}>
              {title}
            </a>
          ))}
        </nav>
        {isLost ? (
          <strong class="lost" role="alert">
            Connection lost. Trying again. If the station was restarted, open its new address.
          </strong>
        ) : (
          <span class="ready">{`${ready} of ${view?.benches.length ?? 0} benches ready`}</span>
        )}
      </header>
      {view?.storeWait && !isLost && (
        <p class="store-wait" role="alert">
          {view.storeWait} A part's verdict is shown once it is stored.
        </p>
      )}
      <main inert={isLost}>{view && catalogue && <Screen place={place} station={view} catalogue={catalogue} />}</main>
    </>
  );
}

render(<App />, document.body);
