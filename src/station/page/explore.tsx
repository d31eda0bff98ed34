/** One chip outside a lot: driven by hand, and the three tests. */
import type { JSX } from "preact";
import { isFree, useBenchJob } from "./bench-jobs.js";
import type { BenchProps } from "./benches.js";
import { ByHand } from "./by-hand.js";
import { Button, Choice, Field, Problem } from "./controls.js";
import { useKept } from "./kept.js";
import { LABELS } from "./labels.js";
import { markingOf, NO_MARKING_TYPED } from "./marking.js";
import { Result } from "./result.js";

function Tests({ bench, catalogue }: BenchProps): JSX.Element {
  const [typed, change] = useKept("explore", { ...NO_MARKING_TYPED, reference: "" });
  const set = catalogue.sets.find(({ name }) => name === typed.reference) ?? catalogue.sets[0];
  const form = { ...markingOf(typed, set, catalogue), reference: set?.name ?? "" };
  const testing = useBenchJob(bench, "test");
  const mayStart = isFree(bench) && !testing.isWaiting;
  const start = (test: string) => () => testing.start({ test, ...form });
  return (
    <section class="panel">
      <h2>Tests</h2>
      <div class="row">
        <Field label={LABELS.part} value={form.part} onChange={(part) => change({ part })} />
        <Field label={LABELS.maker} placeholder="Any" value={form.maker} onChange={(maker) => change({ maker })} />
        {form.reference && (
          <Choice
            label="References"
            value={form.reference}
            onChange={(reference) => change({ ...NO_MARKING_TYPED, reference })}
            options={catalogue.referenceSets}
          />
        )}
      </div>
      <div class="row">
        <Button kind="primary" isHome disabled={!mayStart} onClick={start("run")}>
          Run
        </Button>
        <Button kind="primary" disabled={!mayStart} onClick={start("measure")}>
          Measure
        </Button>
        <Button kind="primary" disabled={!mayStart || !form.reference} onClick={start("compare")}>
          Compare
        </Button>
      </div>
      <Problem text={testing.problem} />
      <div aria-live="polite">
        {testing.answer ? (
          <Result {...testing.answer} />
        ) : (
          <p class="hint">
            Run tests the function. Measure adds timing, leakage, drive and input thresholds. Compare sets the chip
            against known-good parts, which are added under References.
          </p>
        )}
      </div>
    </section>
  );
}

export function Explore(props: BenchProps): JSX.Element {
  return (
    <div class="columns narrow-first">
      <ByHand {...props} />
      <Tests {...props} />
    </div>
  );
}
