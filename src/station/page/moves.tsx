/** Tells the operator which parts to take back out of a tray. It stays until they say that it is done. */
import type { JSX } from "preact";
import type { MovesView } from "../views.js";
import { post, useRequest } from "./client.js";
import { Button, Problem } from "./controls.js";
import { partListAddress } from "./places.js";

export function Moves({ lot, moves }: { readonly lot: string; readonly moves: MovesView }): JSX.Element {
  const done = useRequest();
  return (
    <section class="row moves doubt" role="alert" aria-label="Parts to move">
      <div>
        {moves.sentences.map((sentence) => (
          <p key={sentence}>{sentence}</p>
        ))}
        <Problem text={done.problem} />
      </div>
      <a class="button" href={partListAddress(lot)}>
        See the trays
      </a>
      <Button onClick={() => done.send(post("lots/moved", { lot, version: moves.version }))}>Moved</Button>
    </section>
  );
}
