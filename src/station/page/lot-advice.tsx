/** What is worth knowing before a lot is opened, after which nothing about it changes. */
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { isKnownSupplier, suppliersLike } from "../../inspection/supplier-names.js";
import { percent } from "../../reports/wording.js";
import type { History, PlanPreview } from "../views.js";
import { get, post } from "./client.js";
import { Button, Warnings } from "./controls.js";
import { type LotForm, requestFrom } from "./lot-form.js";

/** A look-up reads every lot, and so waits until the typing has paused. */
const TYPING_PAUSE_MS = 500;
const MOST_OFFERED = 4;

interface AdviceProps {
  readonly form: LotForm;
}

export function PlanRisks({ form }: AdviceProps): JSX.Element {
  const [preview, setPreview] = useState<PlanPreview | string>();
  const isReady = form.part !== "" && form.size !== "";
  const request = requestFrom(form);
  useEffect(() => {
    let isCurrent = true;
    const show = (outcome?: PlanPreview | string): void => void (isCurrent && setPreview(outcome));
    if (isReady) post<PlanPreview>("lots/preview", request).then(show, (error: Error) => show(error.message));
    else show();
    return () => {
      isCurrent = false;
    };
  }, [JSON.stringify(request)]);
  if (typeof preview !== "object")
    return <p class="hint">{preview ?? "The plan's risks show here once the part and the lot's size are given."}</p>;
  return (
    <>
      <p class="lead">{preview.sentence}</p>
      {preview.risks.map(({ percentBad, chanceOfAccepting }) => (
        <label key={percentBad} class="risk">
          A lot that is {percentBad}% bad is accepted: <b>{percent(chanceOfAccepting)}</b>
          <progress value={chanceOfAccepting} />
        </label>
      ))}
      <Warnings texts={preview.warnings} />
    </>
  );
}

/** The warnings go as soon as any of the fields that they are about changes. */
function useWarnings(lookUp: () => Promise<string[]>, fields: readonly string[]): string[] {
  const [warnings, setWarnings] = useState<string[]>([]);
  useEffect(() => {
    let isCurrent = true;
    const show = (found: string[]): void => void (isCurrent && setWarnings(found));
    // What the station refuses here, the plan's preview and the opening report.
    const timer = setTimeout(() => lookUp().then(show, () => {}), TYPING_PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
      setWarnings([]);
    };
  }, fields);
  return warnings;
}

export function SwitchingAdvice({ form: { supplier, part } }: AdviceProps): JSX.Element {
  const lookUp = async (): Promise<string[]> => {
    if (supplier.trim() === "" || part.trim() === "") return [];
    const { suppliers } = await get<History>("lots/history", { supplier, part });
    return suppliers.flatMap(({ advice }) => advice ?? []);
  };
  return <Warnings texts={useWarnings(lookUp, [supplier, part])} />;
}

export function EarlierDeliveries({ form: { label, part, maker, lotCode } }: AdviceProps): JSX.Element {
  const lookUp = async (): Promise<string[]> => {
    if (part.trim() === "" || (label === "" && lotCode.trim() === "")) return [];
    return (await post<{ warnings: string[] }>("lots/earlier", { label, part, maker, lotCode })).warnings;
  };
  return <Warnings texts={useWarnings(lookUp, [label, part, maker, lotCode])} />;
}

interface NewSupplierProps {
  readonly name: string;
  readonly known: readonly string[];
  readonly onChoose: (name: string) => void;
}

export function NewSupplier({ name, known, onChoose }: NewSupplierProps): JSX.Element | null {
  if (name.trim() === "" || isKnownSupplier(name, known)) return null;
  const alike = suppliersLike(name, known).slice(0, MOST_OFFERED);
  return (
    <div class={alike.length > 0 ? "row notice" : "row hint"}>
      <span>
        <bdi>“{name.trim()}”</bdi> is a new supplier, with no history.{alike.length > 0 && " Did you mean:"}
      </span>
      {alike.map((other) => (
        <Button key={other} onClick={() => onChoose(other)}>
          <bdi>{other}</bdi>
        </Button>
      ))}
    </div>
  );
}
