/** The last step of setting up: the doctor's check, and what it found. */
import type { JSX } from "preact";
import type { BenchHistory, BenchView, DoctorResult } from "../views.js";
import { isFree, useBenchJob } from "./bench-jobs.js";
import { post, useFetched } from "./client.js";
import { Button, Field, Problem, Warnings } from "./controls.js";
import { Chip } from "./drawings.js";
import { type Change, useKept } from "./kept.js";
import { LABELS } from "./labels.js";
import { operatorName } from "./operator.js";
import { ownRecordAddress } from "./places.js";
import { useScanner } from "./scanner.js";

type CheckForm = Record<"part" | "golden", string>;

function useCheckForm({ name }: BenchView): [CheckForm, Change<CheckForm>] {
  return useKept(`check of ${name}`, { part: "", golden: "" });
}

/** From whichever screen, it makes the check that Set up has in its form, and leads there to see it end. */
export function CheckAgain({ bench }: { readonly bench: BenchView }): JSX.Element {
  const [form] = useCheckForm(bench);
  const check = (): void =>
    void post(`benches/${bench.id}/doctor`, { ...form, operator: operatorName() }).catch(() => {});
  return (
    <>
      put {form.golden.trim() ? <bdi>the golden chip {form.golden}</bdi> : "a good chip"} in, and{" "}
      <a href={`#setup/${bench.id}`} onClick={check}>
        check it again
      </a>
    </>
  );
}

function Findings({ findings }: Pick<DoctorResult, "findings">): JSX.Element {
  const sentences = findings.map(({ message, alternative }) => (alternative ? `Or: ${message}` : message));
  const pins = findings.flatMap(({ signals }) => signals);
  return (
    <>
      <Problem text={sentences.join("\n")} />
      {pins.length > 0 && <Chip marked={pins} />}
    </>
  );
}

/** A doubt outlasts a replugging and a restart, and so must the drawing of the wires to mend. */
function FindingsOnRecord({ bench }: { readonly bench: BenchView }): JSX.Element {
  const { answer } = useFetched<{ history: BenchHistory | null }>(
    "bench-records/history",
    { id: bench.id },
    { version: bench.failedCheck },
  );
  const failed = answer?.history?.checks.findLast(({ findings }) => findings.length > 0);
  return <Findings findings={failed?.findings ?? []} />;
}

function soundSentence({ golden }: DoctorResult): string {
  const sound = "The bench is sound: all 14 signal wires work.";
  if (golden?.unmeasured.length !== 0) return sound;
  return `${sound} ${golden.isFirst ? "This is the chip's first record." : "It has not drifted."}`;
}

export function Check({ bench }: { readonly bench: BenchView }): JSX.Element {
  const [form, change] = useCheckForm(bench);
  const checking = useBenchJob(bench, "doctor");
  useScanner((scanned) => change({ golden: scanned.trim() }));
  const result = checking.answer;
  const isInDoubt = bench.failedCheck !== null;
  const findings = result?.findings ?? [];
  return (
    <section class="panel">
      <h2>4. Check the wires, with a good chip in</h2>
      <div class="row">
        <Field label={LABELS.part} value={form.part} onChange={(part) => change({ part })} placeholder="optional" />
        <Field
          label={LABELS.golden}
          value={form.golden}
          onChange={(golden) => change({ golden })}
          placeholder="optional"
        />
        <Button
          disabled={checking.isWaiting || !isFree(bench)}
          onClick={() => checking.start({ ...form, operator: operatorName() })}
        >
          Check
        </Button>
        <a href={ownRecordAddress(bench.id)}>Its record</a>
      </div>
      <p class="good-text" role="status">
        {result?.verdict === "pass" && !isInDoubt && soundSentence(result)}
      </p>
      <Problem text={checking.problem} />
      {isInDoubt && findings.length === 0 ? <FindingsOnRecord bench={bench} /> : <Findings findings={findings} />}
      <Warnings texts={result?.warnings ?? []} />
    </section>
  );
}
