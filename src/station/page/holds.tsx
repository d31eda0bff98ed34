/** Why a lot is held, the picture that shows it, and what to do about it. */
import type { JSX } from "preact";
import type { Hold } from "../../inspection/lot.js";
import { listOfSerials } from "../../messages/sentence.js";
import { count } from "../../reports/wording.js";
import type { LotView, PictureView } from "../views.js";
import { PartLinks } from "./activity.js";
import { useFetched } from "./client.js";
import { Button, Problem } from "./controls.js";
import { partListAddress } from "./places.js";

const MOST_LINKED = 12;
const MOST_BUTTONS = 3;
const PICTURE_ID = "screening";

const WHAT_TO_DO: Readonly<Record<Hold["kind"], string>> = {
  unsettled:
    "Scan a part's serial, or choose to test it again, and then put it in. Or open it, and press Fail by hand.",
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
  /** Absent while no bench is on the lot. */
  readonly onRetest: ((serial: string) => void) | undefined;
}

/** The lot's own sentence goes on to advice for a terminal, and the benches need the room. */
export function reasonOfHold({ kind, message }: Hold, { unfinished, unsettled }: LotView): string {
  if (kind !== "unsettled") return message;
  const inconclusive = unsettled.filter((serial) => !unfinished.includes(serial));
  return [
    unfinished.length > 0 && `The lot cannot be accepted without ${listOfSerials(unfinished)}, which gave no result.`,
    inconclusive.length > 0 &&
      `The lot cannot be accepted until its inconclusive parts are settled: ${listOfSerials(inconclusive)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function Holds({ lot, hasPicture, onDecide, onRetest }: HoldsProps): JSX.Element {
  const isByScreening = lot.holds.some(({ kind }) => kind !== "unsettled");
  const unsettled = lot.holds.find(({ kind }) => kind === "unsettled")?.serials ?? [];
  return (
    <section class={`panel holds ${hasPicture ? "with-picture" : ""}`} aria-label="Holds">
      <div class="stack">
        {lot.holds.map((hold) => (
          <div key={hold.kind}>
            <p>
              <b>Held:</b> {reasonOfHold(hold, lot)}
            </p>
            <p>
              <b>What to do:</b> {WHAT_TO_DO[hold.kind]}{" "}
              {hold.kind !== "unlike-marking" && (
                <>
                  Open <PartLinks lot={lot.lot} serials={hold.serials.slice(0, MOST_LINKED)} />
                  {hold.serials.length > MOST_LINKED && (
                    <>
                      , or <a href={partListAddress(lot.lot)}>any other</a>
                    </>
                  )}
                  .
                </>
              )}
            </p>
          </div>
        ))}
      </div>
      {onRetest && !isByScreening && (
        <div class="row retests">
          {unsettled.slice(0, MOST_BUTTONS).map((serial) => (
            <Button key={serial} onClick={() => onRetest(serial)}>
              Test <bdi>{serial}</bdi> again
            </Button>
          ))}
        </div>
      )}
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
