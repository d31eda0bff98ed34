/** The list of lots, and the form that opens one. */
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Label } from "../../inspection/label/label.js";
import { count, failedAndUnsettled, percent, toneOf } from "../../reports/wording.js";
import type { Catalogue, LotListView, PlanPreview } from "../views.js";
import { post, useRefreshed, useRequest } from "./client.js";
import { Button, Choice, Field, Problem, SimulatedMark, Tick, Warnings } from "./controls.js";
import { takeEntry } from "./scanner.js";

export const lotAddress = (name: string): string => `#lot/${encodeURIComponent(name)}`;

export function Lots(): JSX.Element {
  const { answer, problem } = useRefreshed<LotListView>("lots/list");
  const { lots, damaged = [] } = answer ?? {};
  return (
    <>
      <div class="heading">
        <h1>Lots</h1>
        <a class="button primary" href="#new">
          Open a new lot
        </a>
      </div>
      <Problem text={problem} />
      {damaged.map(({ lot, message }) => (
        <Problem key={lot} text={message} />
      ))}
      {lots?.length === 0 && damaged.length === 0 && (
        <p class="panel empty">There are no lots yet. Open one from the label on a reel or a bag.</p>
      )}
      <ul class="lots">
        {lots?.toReversed().map((lot) => (
          <li key={lot.lot}>
            <a class="panel" href={lotAddress(lot.lot)}>
              <strong>
                <bdi>{lot.lot}</bdi>
              </strong>
              <span>
                <bdi>{lot.marking}</bdi> <SimulatedMark when={lot.simulated} />
              </span>
              <span>
                {count(lot.tested)} of {count(lot.sampleSize)} tested, {failedAndUnsettled(lot)}
                {lot.holds.length > 0 && ", held"}
                {lot.remarks.length > 0 && ", with warnings"}
              </span>
              <span class={`badge ${toneOf(lot.verdict)}`}>{lot.verdict}</span>
            </a>
          </li>
        ))}
      </ul>
    </>
  );
}

const BLANK_FORM = {
  ...{
    name: "",
    label: "",
    part: "",
    maker: "",
    supplier: "",
    purchaseOrder: "",
    dateCode: "",
    lotCode: "",
    reference: "",
  },
  ...{ size: "", plan: "aql", aql: "0.65", sample: "", accept: "0", timing: false, electrical: false },
};
type Form = typeof BLANK_FORM;
type TextField = { [Key in keyof Form]: Form[Key] extends string ? Key : never }[keyof Form];

/** Only the fields of the plan that is chosen are sent. */
function requestFrom({ plan, aql, sample, accept, ...rest }: Form): object {
  return { ...rest, ...{ aql: { aql }, sample: { sample, accept }, all: { all: true, accept } }[plan] };
}

function PlanRisks({ form }: { readonly form: Form }): JSX.Element {
  const [preview, setPreview] = useState<PlanPreview | string>();
  const isReady = form.part !== "" && form.size !== "";
  useEffect(() => {
    let isCurrent = true;
    const show = (outcome?: PlanPreview | string): void => void (isCurrent && setPreview(outcome));
    if (isReady) post<PlanPreview>("lots/preview", requestFrom(form)).then(show, (error: Error) => show(error.message));
    else show();
    return () => {
      isCurrent = false;
    };
  }, [form]);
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

export function NewLot({ catalogue }: { readonly catalogue: Catalogue }): JSX.Element {
  const [form, setForm] = useState(BLANK_FORM);
  const scan = useRequest<Label>();
  const open = useRequest<{ name: string; warnings: string[] }>();
  const change = (changes: Partial<Form>): void => setForm((before) => ({ ...before, ...changes }));
  const bound = (key: TextField): { value: string; onChange: (value: string) => void } => ({
    value: form[key],
    onChange: (value) => change({ [key]: value }),
  });
  const readLabel = async (label: string | undefined): Promise<void> => {
    const read = label && (await scan.send(post("lots/label", { label })));
    if (!read) return;
    const { part = "", lotCode = "", dateCode = "", purchaseOrder = "", quantity = "" } = read;
    change({ label, part, lotCode, dateCode, purchaseOrder, size: String(quantity), name: form.name || lotCode });
  };
  const openLot = async (): Promise<void> => {
    const opened = await open.send(post("lots", requestFrom(form)));
    if (!opened) return;
    sessionStorage.setItem(`warnings ${opened.name}`, JSON.stringify(opened.warnings));
    location.hash = lotAddress(opened.name);
  };
  return (
    <>
      <div class="heading">
        <h1>Open a lot</h1>
      </div>
      <div class="columns">
        <section class="panel">
          <h2>What came in</h2>
          <label>
            Scan the reel's label{form.label && " (read)"}
            <input
              placeholder="The square DataMatrix code"
              ref={(field) => void (form === BLANK_FORM && field?.focus())}
              onKeyDown={(event) => void readLabel(takeEntry(event, event.currentTarget))}
            />
          </label>
          <Problem text={scan.problem} />
          <div class="fields">
            <Field label="Lot name" {...bound("name")} />
            <Field label="Part, as marked" placeholder="CD4543BE" {...bound("part")} />
            <Field label="Parts in the lot" {...bound("size")} />
            <Field label="Maker" placeholder={scan.answer?.maker ?? "TI or Tudi"} {...bound("maker")} />
            <Field label="Supplier" {...bound("supplier")} />
            <Field label="Purchase order" {...bound("purchaseOrder")} />
            <Field label="Date code" {...bound("dateCode")} />
            <Field label="Lot code" {...bound("lotCode")} />
            <Choice
              label="Compare with"
              options={[["", "no references"], ...catalogue.referenceSets]}
              {...bound("reference")}
            />
          </div>
          <div class="row">
            <Tick label="Measure timing" checked={form.timing} onChange={(timing) => change({ timing })} />
            <Tick
              label="Test leakage, drive and thresholds"
              checked={form.electrical}
              onChange={(electrical) => change({ electrical })}
            />
          </div>
        </section>
        <section class="panel">
          <h2>Sampling plan</h2>
          <div class="fields">
            <Choice
              label="Plan"
              options={[
                ["aql", "By AQL"],
                ["sample", "Sample"],
                ["all", "Every part"],
              ]}
              {...bound("plan")}
            />
            {form.plan === "aql" && <Field label="AQL, in percent" {...bound("aql")} />}
            {form.plan === "sample" && <Field label="Parts to test" {...bound("sample")} />}
            {form.plan !== "aql" && <Field label="Failures allowed" {...bound("accept")} />}
          </div>
          <div aria-live="polite">
            <PlanRisks form={form} />
          </div>
          <Problem text={open.problem} />
          <Button kind="primary" disabled={open.isWaiting} onClick={openLot}>
            Open the lot
          </Button>
        </section>
      </div>
    </>
  );
}
