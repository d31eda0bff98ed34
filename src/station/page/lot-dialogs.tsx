/** What is done with a lot as a whole, and for a reason: deciding what becomes of it, and voiding it. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { LotView } from "../views.js";
import { post } from "./client.js";
import { Choice, Tick } from "./controls.js";
import { Dialog } from "./dialog.js";
import { LABELS } from "./labels.js";
import { operatorName } from "./operator.js";

interface Props {
  readonly lot: LotView;
  readonly onClose: () => void;
}

function effectOfDeciding({ verdict, holds, isSampleDrawn }: LotView): string {
  if (verdict === "rejected")
    return "The lot is rejected. Any decision makes that final, and to use it is a concession.";
  if (holds.length === 0) return `The lot is ${verdict}. A decision is recorded beside that, and does not change it.`;
  const when = isSampleDrawn ? "" : " once its whole sample is tested";
  return `The lot is held. If you use it, it is accepted${when}. If you return or scrap it, it is rejected for good.`;
}

export function DecideDialog({ lot, onClose }: Props): JSX.Element {
  const [action, setAction] = useState("");
  const decide = async (reason: string): Promise<unknown> => {
    if (action === "") throw new Error("Choose what becomes of the lot.");
    return post("lots/decide", { lot: lot.lot, action, reason, operator: operatorName() });
  };
  const actions: [string, string][] = [
    ["", "Choose"],
    ["use", "Use it"],
    ["return", "Return it"],
    ["scrap", "Scrap it"],
  ];
  return (
    <Dialog
      title={`Decide on lot ${lot.lot}`}
      label={LABELS.reason}
      confirm="Record the decision"
      onConfirm={decide}
      onClose={onClose}
    >
      <p>{effectOfDeciding(lot)}</p>
      <Choice label="What becomes of it" value={action} onChange={setAction} options={actions} />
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
