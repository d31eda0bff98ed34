/** The form that opens a lot. */
import type { JSX } from "preact";
import type { Label } from "../../inspection/label/label.js";
import { looksLikeLabel } from "../../inspection/label/recognize.js";
import { LOT_FIELDS, listFields } from "../../options/lot-fields.js";
import type { Catalogue, SupplierNames } from "../views.js";
import { post, useFetched, useRequest } from "./client.js";
import { Button, Choice, Field, focusedFieldName, Problem, Tick, Title, Warnings } from "./controls.js";
import { type Change, useKept } from "./kept.js";
import { LABELS } from "./labels.js";
import { EarlierDeliveries, NewSupplier, PlanRisks, SwitchingAdvice } from "./lot-advice.js";
import {
  BLANK_FORM,
  CODE_FIELDS,
  differencesFromLabel,
  doubtsAboutLabel,
  type LotForm,
  requestFrom,
  type TextField,
  withLabel,
} from "./lot-form.js";
import { lotAddress } from "./places.js";
import { takeEntry, useScanner } from "./scanner.js";

export function NewLot({ catalogue }: { readonly catalogue: Catalogue }): JSX.Element {
  const [form, keep] = useKept("new lot", BLANK_FORM);
  const suppliers = useFetched<SupplierNames>("lots/suppliers").answer?.suppliers;
  const scan = useRequest<Label>();
  const open = useRequest<{ name: string; warnings: string[] }>();
  const change: Change<LotForm> = (changes) => {
    keep(changes);
    // A refusal was of the form as it was.
    if (open.problem) open.forget();
    if (scan.problem) scan.forget();
  };
  const bound = (name: TextField): { name: string; value: string; onChange: (value: string) => void } => ({
    name,
    value: form[name],
    onChange: (value) => change({ [name]: value }),
  });
  const readLabel = async (label: string | undefined): Promise<void> => {
    const printed = label && (await scan.send(post("lots/label", { label })));
    if (printed) change((now) => withLabel(now, label, printed));
  };
  useScanner((scanned) => {
    const codeField = CODE_FIELDS.find((name) => name === focusedFieldName());
    return codeField && !looksLikeLabel(scanned) ? change({ [codeField]: scanned.trim() }) : readLabel(scanned);
  });
  const openLot = async (): Promise<void> => {
    const opened = await open.send(post("lots", requestFrom(form)));
    if (!opened) return;
    sessionStorage.setItem(`warnings ${opened.name}`, JSON.stringify(opened.warnings));
    keep(BLANK_FORM);
    location.hash = lotAddress(opened.name);
  };
  return (
    <>
      <div class="heading">
        <Title>Open a lot</Title>
        <Button onClick={() => change(BLANK_FORM)}>Clear the form</Button>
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
            <Field label={LABELS.name} placeholder={form.lotCode} {...bound("name")} />
            <Field label={LABELS.part} placeholder="CD4543BE" {...bound("part")} />
            <Field label={LABELS.size} {...bound("size")} />
            <Field
              label={LABELS.maker}
              placeholder={form.printed.maker ? `Label: ${form.printed.maker}` : "TI or Tudi"}
              {...bound("maker")}
            />
            {listFields(LOT_FIELDS).map(([name, { label }]) => (
              <Field
                key={name}
                label={label}
                suggestions={name === "supplier" ? suppliers : undefined}
                {...bound(name)}
              />
            ))}
            <Choice
              label={LABELS.reference}
              options={[["", "no references"], ...catalogue.referenceSets]}
              {...bound("reference")}
            />
          </div>
          <div aria-live="polite">
            {suppliers && (
              <NewSupplier name={form.supplier} known={suppliers} onChoose={(supplier) => change({ supplier })} />
            )}
            <Warnings texts={[...doubtsAboutLabel(form), ...differencesFromLabel(form)]} />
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
            <EarlierDeliveries form={form} />
            <SwitchingAdvice form={form} />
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
