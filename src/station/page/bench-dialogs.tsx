/** The two things that an operator does at a bench for a reason: fail a part by hand, and overrule a failure. */
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { BenchView } from "../views.js";
import { act } from "./actions.js";
import { Dialog } from "./dialog.js";

interface Props {
  readonly bench: BenchView;
  readonly onClose: () => void;
}

export function FailDialog({ bench, onClose }: Props): JSX.Element {
  const prompt = bench.inspection?.prompt ?? null;
  // The reason is about the part that was in hand when this opened. If another has been tested since, it is asked again.
  const seen = useRef(prompt);
  const record = (reason: string): Promise<void> => {
    const answered = seen.current;
    seen.current = prompt;
    return act(bench.id, answered, { type: "fail", reason });
  };
  const { last, socket } = bench.inspection ?? {};
  const inSocket = socket === "tested-chip" ? last?.serial : undefined;
  return (
    <Dialog
      title={inSocket ? `Fail part ${inSocket} by hand` : "Fail a part by hand"}
      label="Why has it failed?"
      confirm="Record as failed"
      onConfirm={record}
      onClose={onClose}
    />
  );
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
      <p>Put that part into {bench.name}. Its failure is set aside only if it now passes, and stays on record.</p>
    </Dialog>
  );
}
