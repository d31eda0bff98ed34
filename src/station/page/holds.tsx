/** Why a lot is held, the picture that shows it, and what to do about it. */
import type { JSX } from "preact";
import type { Hold } from "../../inspection/lot.js";
import { count } from "../../reports/wording.js";
import type { LotView, PictureView } from "../views.js";
import { PartLinks } from "./activity.js";
import { useFetched } from "./client.js";
import { Button, Problem } from "./controls.js";

const MOST_LINKED = 12;
const PICTURE_ID = "screening";

const WHAT_TO_DO: Readonly<Record<Hold["kind"], string>> = {
  unsettled:
    "Put each into a bench and scan its serial, or press Retest while it is still in. Or open it, and press Fail by hand.",
  mixed: "Compare the odd parts' markings and leads with the others', and then decide. No retest lifts this.",
  "unlike-marking": "Ask the supplier where the lot came from, and then decide. No retest lifts this.",
};

export function ScreeningPicture({ lot }: { readonly lot: LotView }): JSX.Element {
  const { answer, problem } = useFetched<PictureView>(
    "lots/picture",
    { lot: lot.lot },
    { version: lot.screening?.fingerprints },
  );
  const description = `Delay against switching capacitance, with the parts in ${count(lot.screening?.groups.length ?? 0, "group")}`;
  return (
    <figure id={PICTURE_ID} class="picture">
      <Problem text={problem} />
      {answer?.svg && <img src={`data:image/svg+xml,${encodeURIComponent(answer.svg)}`} alt={description} />}
      <figcaption class="hint">{answer?.key}</figcaption>
    </figure>
  );
}

interface HoldsProps {
  readonly lot: LotView;
  /** While benches feed the lot, their verdicts need the room, and the picture stands below them. */
  readonly hasPicture: boolean;
  readonly onDecide: () => void;
}

export function Holds({ lot, hasPicture, onDecide }: HoldsProps): JSX.Element {
  const isByScreening = lot.holds.some(({ kind }) => kind !== "unsettled");
  return (
    <section class={`panel holds ${hasPicture ? "with-picture" : ""}`} aria-label="Holds">
      <div class="stack">
        {lot.holds.map(({ kind, message, serials }) => (
          <div key={kind}>
            <p>
              <b>Held:</b> {message}
            </p>
            <p>
              <b>What to do:</b> {WHAT_TO_DO[kind]}{" "}
              {kind !== "unlike-marking" && (
                <>
                  Open <PartLinks lot={lot.lot} serials={serials.slice(0, MOST_LINKED)} />.
                </>
              )}
            </p>
          </div>
        ))}
      </div>
      {hasPicture && <ScreeningPicture lot={lot} />}
      {isByScreening && (
        <div class="row">
          {!hasPicture && (
            <Button onClick={() => document.getElementById(PICTURE_ID)?.scrollIntoView()}>Show the picture</Button>
          )}
          <Button kind="primary" onClick={onDecide}>
            Decide
          </Button>
        </div>
      )}
    </section>
  );
}
