/** The two things that an operator does to a part for a reason: fail it by hand, and overrule its failure. */
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { BenchView, InspectionView } from "../views.js";
import { act, StalePrompt } from "./actions.js";
import { post } from "./client.js";
import { Dialog } from "./dialog.js";
import { operatorName } from "./operator.js";

interface Props {
  readonly bench: BenchView;
  readonly onClose: () => void;
}

interface FailProps {
  readonly serial: string | null | undefined;
  readonly onConfirm: (reason: string) => Promise<unknown>;
  readonly onClose: () => void;
}

export function FailDialog({ serial, onConfirm, onClose }: FailProps): JSX.Element {
  const title = serial ? `Fail part ${serial} by hand` : "Fail a part by hand";
  return (
    <Dialog
      title={title}
      label="Why has it failed?"
      confirm="Record as failed"
      onConfirm={onConfirm}
      onClose={onClose}
    />
  );
}

export function failPart(lot: string, serial: string, reason: string): Promise<unknown> {
  return post("lots/fail", { lot, serial, reason, operator: operatorName() });
}

/** The reason is about the part that was in hand when this opened, whatever the bench has done since. */
export function FailAtBenchDialog({
  bench,
  inspection,
  onClose,
}: Props & { readonly inspection: InspectionView }): JSX.Element {
  const { lot, prompt, toFail: serial } = useRef(inspection).current;
  const record = (reason: string): Promise<unknown> =>
    act(bench.id, prompt, { type: "fail", reason, serial: serial ?? undefined }).catch((error: unknown) => {
      if (!(error instanceof StalePrompt)) throw error;
      if (serial) return failPart(lot, serial, reason);
      throw new Error("The bench has moved on, so nothing was recorded. Cancel, and see which part it has now.");
    });
  return <FailDialog serial={serial} onConfirm={record} onClose={onClose} />;
}

export function OverruleDialog({
  bench,
  serial,
  onSent,
  onClose,
}: Props & { readonly serial: string; readonly onSent?: () => void }): JSX.Element {
  const overrule = async (reason: string): Promise<void> => {
    await act(bench.id, bench.inspection?.prompt ?? null, { type: "overrule", serial, reason });
    onSent?.();
  };
  return (
    <Dialog
      title={`Overrule the failure of part ${serial}`}
      label="Why does its failure not stand?"
      confirm="Test it again"
      onConfirm={overrule}
      onClose={onClose}
    >
      <p>
        Give the reason first. {bench.name} then asks for the part, unless it is still in. Its failure is set aside only
        if it now passes, and stays on record.
      </p>
    </Dialog>
  );
}
