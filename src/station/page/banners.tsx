/** What the page says of the station as a whole, whichever screen it shows. */
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { DemoView } from "../views.js";
import { Title } from "./controls.js";
import { lotAddress, partListAddress, supplierAddress } from "./places.js";
import { onStrayScan } from "./scanner.js";
import type { Stream } from "./stream.js";

export function LinkBanner({ view, link, restarts }: Stream): JSX.Element | null {
  const lastRestartMended = useRef(0);
  if (view?.benches.some(({ inspection }) => inspection)) lastRestartMended.current = restarts;
  if (link === "lost") {
    return (
      <p class="banner bad" role="alert">
        Connection lost. Trying again. If the station has stopped, start it again in its terminal.
      </p>
    );
  }
  if (view?.storeWait) {
    return (
      <p class="banner bad" role="alert">
        {view.storeWait} A part's verdict is shown once it is stored.
      </p>
    );
  }
  return restarts > lastRestartMended.current ? (
    <p class="banner doubt" role="alert">
      The station was restarted, and its benches have left their lots. Open your lot, and press Use this bench to go on.
    </p>
  ) : null;
}

/** Whoever scans is looking at the chip, and must not think that a scan was taken when the screen had no use for it. */
export function StrayScanBanner({ screenKey }: { readonly screenKey: string }): JSX.Element | null {
  const [text, setText] = useState<string>();
  useLayoutEffect(() => onStrayScan(setText), []);
  useEffect(() => setText(undefined), [screenKey]);
  return text === undefined ? null : (
    <p class="banner bad" role="alert">
      The scan “<bdi>{text}</bdi>” was not taken. A serial is scanned on its lot's screen, and a label on a new lot's
      form.
    </p>
  );
}

export function LockedOut({ hadWorked }: { readonly hadWorked: boolean }): JSX.Element {
  return (
    <main data-screen="locked-out">
      <section class="panel empty" role="alert">
        <Title>
          {hadWorked ? "The station was restarted" : "The station was restarted, or this browser is new to it"}
        </Title>
        <p class="lead">It has a new address at each start. Open the one that it printed last in its terminal.</p>
        <p>Then open your lot, and press Use this bench. It goes on with the part that it had in hand.</p>
      </section>
    </main>
  );
}

export function DemoBanner({ lots }: { readonly lots: DemoView }): JSX.Element {
  const links = {
    "a counterfeit": lotAddress(lots.held),
    "a sorted tube": partListAddress(lots.sorted),
    "a supplier whose die changed": supplierAddress(lots.changedSupplier),
    "a rejected lot": lotAddress(lots.rejected),
    "an accepted lot": lotAddress(lots.accepted),
    "the lot under way": lotAddress(lots.live),
  };
  return (
    <nav class="banner doubt" aria-label="The demo's lots">
      <b>Demo: everything is simulated, and nothing is kept.</b> See
      {Object.entries(links).map(([text, address]) => (
        <a key={address} href={address}>
          {text}
        </a>
      ))}
    </nav>
  );
}
