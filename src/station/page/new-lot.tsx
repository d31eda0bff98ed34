/** The form that opens a lot. */
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Label } from "../../inspection/label/label.js";
import { LOT_FIELDS, type LotFieldName, listFields, mapFields } from "../../options/lot-fields.js";
import { percent } from "../../reports/wording.js";
import type { Catalogue, History, PlanPreview } from "../views.js";
import { get, post, useRequest } from "./client.js";
import { Button, Choice, Field, Problem, Tick, Title, Warnings } from "./controls.js";
import { LABELS } from "./labels.js";
import { lotAddress } from "./places.js";
import { takeEntry, useScanner } from "./scanner.js";

/** A supplier's record is looked up once the typing has paused. */
const TYPING_PAUSE_MS = 500;

const BLANK_FORM = {
  name: "",
  label: "",
  part: "",
  maker: "",
  ...mapFields(LOT_FIELDS, () => ""),
  reference: "",
  size: "",
  plan: "aql",
  aql: "0.65",
  inspection: "normal",
  sample: "",
  accept: "0",
  timing: false,
  electrical: false,
  screen: false,
};
type Form = typeof BLANK_FORM;
type TextField = { [Key in keyof Form]: Form[Key] extends string ? Key : never }[keyof Form];

/** Only the fields of the plan that is chosen are sent. */
function requestFrom({ plan, aql, inspection, sample, accept, ...rest }: Form): object {
  const fieldsOfPlan: Record<string, object> = {
    aql: { aql, inspection },
    sample: { sample, accept },
    all: { all: true, accept },
  };
  return { ...rest, ...fieldsOfPlan[plan] };
}

/** A field that labels carry is emptied if this label lacks it, so that nothing stays from an earlier scan. */
function fieldsOnLabel(printed: Partial<Record<LotFieldName, string>>): Partial<Form> {
  const carried = listFields(LOT_FIELDS).filter(([, { barcodePrefix }]) => barcodePrefix !== undefined);
  return Object.fromEntries(carried.map(([name]) => [name, printed[name] ?? ""]));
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

/** So that a tightened plan can be chosen before the lot is opened, after which nothing about it changes. */
function SupplierAdvice({ form: { supplier, part } }: { readonly form: Form }): JSX.Element {
  const [advice, setAdvice] = useState<string[]>([]);
  useEffect(() => {
    let isCurrent = supplier.trim() !== "" && part.trim() !== "";
    const lookUp = async (): Promise<void> => {
      const history = isCurrent && (await get<History>("lots/history", { supplier, part }).catch(() => undefined));
      if (isCurrent && history) setAdvice(history.suppliers.flatMap((record) => record.advice ?? []));
    };
    const timer = setTimeout(lookUp, TYPING_PAUSE_MS);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
      setAdvice([]);
    };
  }, [supplier, part]);
  return <Warnings texts={advice} />;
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
    const { part = "", lotCode = "", quantity = "" } = read;
    change({ label, part, ...fieldsOnLabel(read), size: String(quantity), name: form.name || lotCode });
  };
  useScanner(readLabel);
  const openLot = async (): Promise<void> => {
    const opened = await open.send(post("lots", requestFrom(form)));
    if (!opened) return;
    sessionStorage.setItem(`warnings ${opened.name}`, JSON.stringify(opened.warnings));
    location.hash = lotAddress(opened.name);
  };
  return (
    <>
      <div class="heading">
        <Title>Open a lot</Title>
      </div>
      <div class="columns">
        <section class="panel">
          <h2>What came in</h2>
          <label>
            {LABELS.label}
            {form.label && " (read)"}
            <input
              placeholder="The square DataMatrix code"
              data-home
              onKeyDown={(event) => void readLabel(takeEntry(event, event.currentTarget))}
            />
          </label>
          <Problem text={scan.problem} />
          <div class="fields">
            <Field label={LABELS.name} {...bound("name")} />
            <Field label={LABELS.part} placeholder="CD4543BE" {...bound("part")} />
            <Field label={LABELS.size} {...bound("size")} />
            <Field label={LABELS.maker} placeholder={scan.answer?.maker ?? "TI or Tudi"} {...bound("maker")} />
            {listFields(LOT_FIELDS).map(([name, { label }]) => (
              <Field key={name} label={label} {...bound(name)} />
            ))}
            <Choice
              label={LABELS.reference}
              options={[["", "no references"], ...catalogue.referenceSets]}
              {...bound("reference")}
            />
          </div>
          <div class="row">
            <Tick
              label={LABELS.timing}
              checked={form.timing || form.screen}
              onChange={(timing) => change({ timing, screen: form.screen && timing })}
            />
            <Tick
              label={LABELS.electrical}
              checked={form.electrical || form.screen}
              onChange={(electrical) => change({ electrical, screen: form.screen && electrical })}
            />
            <Tick label={LABELS.screen} checked={form.screen} onChange={(screen) => change({ screen })} />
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
                ["all", LABELS.all],
              ]}
              {...bound("plan")}
            />
            {form.plan === "aql" && <Field label={LABELS.aql} {...bound("aql")} />}
            {form.plan === "aql" && (
              <Choice label={LABELS.inspection} options={["normal", "tightened"]} {...bound("inspection")} />
            )}
            {form.plan === "sample" && <Field label={LABELS.sample} {...bound("sample")} />}
            {form.plan !== "aql" && <Field label={LABELS.accept} {...bound("accept")} />}
          </div>
          <div aria-live="polite">
            <PlanRisks form={form} />
            <SupplierAdvice form={form} />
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
