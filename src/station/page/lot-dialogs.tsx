/** What is done with a lot as a whole, and for a reason: deciding what becomes of it, and voiding it. */

import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { verdictOrHeld } from "../../inspection/held.js";
import type { LotView } from "../views.js";
import { get, NO_ANSWER, post } from "./client.js";
import { Choice, Tick, Warnings } from "./controls.js";
import { Dialog } from "./dialog.js";
import { reasonOfHold } from "./holds.js";
import { LABELS } from "./labels.js";
import { operatorName } from "./operator.js";

interface Props {
  readonly lot: LotView;
  readonly onClose: () => void;
}

const CHOICES = { use: "Use it", sort: "Sort it", return: "Return it", scrap: "Scrap it" } as const;
const ACTIONS = Object.keys(CHOICES) as (keyof typeof CHOICES)[];

/** It shows the lot as it was when this opened, and the station takes the decision only if the lot is still so. */
export function DecideDialog({ lot, onClose }: Props): JSX.Element {
  const [seen, setSeen] = useState(lot);
  const [action, setAction] = useState("");
  const decide = async (reason: string): Promise<void> => {
    if (action === "") throw new Error("Choose what becomes of the lot.");
    const { verdict, finding } = seen;
    const holds = seen.holds.map(({ kind, serials }) => ({ kind, serials }));
    const decision = { lot: lot.lot, action, reason, operator: operatorName(), seen: { verdict, finding, holds } };
    await post("lots/decide", decision).catch(async (error: Error) => {
      // Only a refusal says to read again. A request that got no answer is sent again as it was.
      if (error.message !== NO_ANSWER) setSeen(await get<LotView>("lots/status", { lot: lot.lot }));
      throw error;
    });
  };
  return (
    <Dialog
      title={`Decide on lot ${lot.lot}`}
      label={LABELS.reason}
      confirm="Record the decision"
      onConfirm={decide}
      onClose={onClose}
    >
      <p>The lot is {verdictOrHeld(seen)}.</p>
      <Warnings texts={seen.holds.map((hold) => reasonOfHold(hold, seen))} />
      <ul class="effects">
        {ACTIONS.map((each) => (
          <li key={each} class={each === action ? "" : "hint"}>
            <b>{CHOICES[each]}:</b> {seen.effects[each]}
          </li>
        ))}
      </ul>
      <Choice
        label="What becomes of it"
        value={action}
        onChange={setAction}
        options={[["", "Choose"], ...Object.entries(CHOICES)]}
      />
    </Dialog>
  );
}

export function VoidDialog({ lot, onClose }: Props): JSX.Element {
  const [isMeant, setMeant] = useState(false);
  const withdraw = async (reason: string): Promise<unknown> => {
    if (!isMeant) throw new Error("Tick the box to void the lot.");
    return post("lots/void", { lot: lot.lot, reason, operator: operatorName() });
  };
  return (
    <Dialog
      title={`Void lot ${lot.lot}`}
      label={LABELS.reason}
      confirm="Void the lot"
      onConfirm={withdraw}
      onClose={onClose}
    >
      <p>
        This is for a lot that was opened by mistake. Its record stays, and it takes no more parts, not even one that is
        being tested now.
      </p>
      <Tick label="I know that this cannot be undone" checked={isMeant} onChange={setMeant} />
    </Dialog>
  );
}
