/** The first step of setting up: the fixture, on a breadboard or as the printed shield, or the table of another wiring. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { NEVER_FABRICATED } from "../../hardware/shield.js";
import type { Catalogue } from "../views.js";
import { Table } from "./controls.js";

function Breadboard(): JSX.Element {
  return (
    <img src="/assets/breadboard.svg" alt="The standard fixture on a breadboard. The table below lists the wires." />
  );
}

function Shield(): JSX.Element {
  return (
    <>
      <p class="notice">This is the standard fixture as a board for an Uno R3. {NEVER_FABRICATED}</p>
      <img
        class="shield"
        src="/assets/shield.svg"
        alt="The shield from above. Pin 1 of its socket is at the upper right, beside the lever."
      />
      <ol>
        <li>
          Upload <a href="/assets/shield-gerbers.zip">the Gerber files</a> to a board house, for two layers and 1.6 mm.
          Buy what is on <a href="/assets/shield-parts.csv">the parts list</a>.
        </li>
        <li>Solder the resistors. R15 is 220 Ω, and all others are 1 kΩ.</li>
        <li>Add the capacitor, the button, the test points, and the LED with its long leg at +.</li>
        <li>Solder the socket while it is open, with its lever toward the board's edge.</li>
        <li>Push the headers' long ends into the Uno, lay the shield on them, and solder them from above.</li>
        <li>
          Cut every lead to under 2 mm, and brush the flux off the underside. With a meter, see that VDD is not shorted
          to GND.
        </li>
        <li>
          With the socket empty, flash and calibrate. Then put a good chip in, notch toward the lever, and check the
          bench.
        </li>
      </ol>
    </>
  );
}

const BUILDS = { Breadboard, "Printed shield": Shield };

interface WiringProps {
  readonly catalogue: Catalogue;
}

function WireTable({ catalogue }: WiringProps): JSX.Element {
  return (
    <Table headings={["Chip pin", "Signal", "Board pin", "Through"]}>
      {catalogue.connections.map(({ chipPin, signal, boardPin, through }) => (
        <tr key={signal}>
          {[chipPin, signal, boardPin, through].map((cell, column) => (
            <td key={column}>{cell}</td>
          ))}
        </tr>
      ))}
    </Table>
  );
}

function OtherWiring({ catalogue }: WiringProps): JSX.Element {
  const { fixtureName, connections } = catalogue;
  const isAlwaysLive = connections.some(({ boardPin }) => boardPin === "5V");
  return (
    <section class="panel">
      <h2>1. Build the fixture</h2>
      <p>
        This station's fixture is not wired as the standard one, so there is no picture of it.{" "}
        {fixtureName && <bdi>Its name is “{fixtureName}”.</bdi>}
      </p>
      <WireTable catalogue={catalogue} />
      <p>Put a 100 nF film capacitor from pin 16 to pin 8, at the socket.</p>
      {isAlwaysLive && <p class="notice">VDD is always live: unplug the board before you change the chip.</p>}
    </section>
  );
}

function StandardWiring({ catalogue }: WiringProps): JSX.Element {
  const [chosen, choose] = useState<keyof typeof BUILDS>("Breadboard");
  const Build = BUILDS[chosen];
  return (
    <section class="panel">
      <div class="row">
        <h2 class="grows">1. Build the fixture</h2>
        {(["Breadboard", "Printed shield"] as const).map((build) => (
          <button
            key={build}
            type="button"
            class={build === chosen ? "primary" : ""}
            aria-pressed={build === chosen}
            onClick={() => choose(build)}
          >
            {build}
          </button>
        ))}
      </div>
      <Build />
      <details>
        <summary>This station's wires as a table</summary>
        <WireTable catalogue={catalogue} />
      </details>
    </section>
  );
}

export function Wiring({ catalogue }: WiringProps): JSX.Element {
  return catalogue.isStandardWiring ? <StandardWiring catalogue={catalogue} /> : <OtherWiring catalogue={catalogue} />;
}
