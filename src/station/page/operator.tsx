/** The operator's name. It is given once, is kept by the browser, and goes with everything that is put on record. */
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { BenchView } from "../views.js";
import { post } from "./client.js";
import { Button } from "./controls.js";
import { Dialog } from "./dialog.js";
import { focusHomeOf } from "./focus.js";
import { LABELS } from "./labels.js";

const givenName = (): string | undefined => localStorage.getItem("operator") ?? undefined;
/** The station's own choice, once it has told the page: the login name, or the demo's operator. */
let defaultName: string | undefined;

/** The name that the header shows. */
export const operatorName = (): string | undefined => givenName() ?? defaultName;

export function Operator({
  benches,
  fallback,
}: {
  readonly benches: readonly BenchView[];
  readonly fallback: string;
}): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  const [name, setName] = useState(givenName() ?? fallback);
  const follow = (): void => setName(givenName() ?? fallback);
  useEffect(() => {
    defaultName = fallback;
    addEventListener("storage", follow); // another tab may give a name
    return () => removeEventListener("storage", follow);
  }, [fallback]);
  const close = (): void => {
    follow();
    setAsking(false);
    focusHomeOf(null); // or the space bar would ask again
  };
  // A fixture's button names nobody, so the benches that worked under the old name are told the new one.
  const handOver = async (typed: string): Promise<void> => {
    const { operator } = await post<{ operator: string }>("operator", { operator: typed });
    const own = benches.filter(({ inspection }) => inspection?.operator === name);
    await Promise.all(own.map(({ id }) => post(`benches/${id}/options`, { operator })));
    localStorage.setItem("operator", operator);
  };
  return (
    <div class="operator">
      <Button onClick={() => setAsking(true)}>
        Operator: <bdi>{name}</bdi>
      </Button>
      {isAsking && (
        <Dialog
          title="Who is testing?"
          label={LABELS.operator}
          confirm="Use this name"
          initial={givenName()}
          onConfirm={handOver}
          onClose={close}
        >
          <p>Each attempt and each decision from now on is recorded under this name.</p>
        </Dialog>
      )}
    </div>
  );
}
