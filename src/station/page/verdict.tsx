/** The large part of a bench's card. A verdict fills it only while its chip is the one in the socket. */
import type { ComponentChildren, JSX } from "preact";
import { describeInputs } from "../../chip/signals.js";
import { verdictShown } from "../../reports/trays.js";
import { toneOf } from "../../reports/wording.js";
import type { BenchView, InspectionView, VerdictView } from "../views.js";
import { StopButton } from "./benches.js";
import { Warnings } from "./controls.js";
import { Chip, Digit, VerdictShape } from "./drawings.js";
import { partAddress } from "./places.js";

function wordFor({ verdict: own, bin, isUnsettled, serial }: VerdictView): string {
  const verdict = verdictShown(own, bin);
  if (verdict === "pass" || verdict === "fail" || verdict === "odd") return verdict.toUpperCase();
  if (isUnsettled) return "UNSETTLED";
  return verdict === "error" && serial !== null ? "NOT COUNTED YET" : "NOT COUNTED";
}

interface VerdictProps {
  readonly last: VerdictView;
  readonly lot: string;
  readonly children?: ComponentChildren;
}

const IF_DEAD = "If it is dead or shorted, press Fail by hand. Nothing else makes it count as failed.";

/** About three lines of a small card. */
const FEW_CHARACTERS = 130;

/** A small card has no room for long ones, and links to the part's own screen. */
function WarningsOf({ last: { warnings, serial }, lot }: VerdictProps): JSX.Element | null {
  if (warnings.length === 0 || serial === null) return null;
  return (
    <div class={`part-warnings ${warnings.join("").length > FEW_CHARACTERS ? "lengthy" : ""}`}>
      <Warnings texts={warnings} />
      <a href={partAddress(lot, serial)}>
        {warnings.length === 1 ? "Read its warning" : `Read its ${warnings.length} warnings`}
      </a>
    </div>
  );
}

function Verdict({ last, lot, children }: VerdictProps): JSX.Element {
  const { verdict, bin, serial, isRetest, binRemark, faultyPins, mismatch } = last;
  const word = wordFor(last);
  const tone = toneOf(verdictShown(verdict, bin));
  const cause = binRemark ?? last.cause;
  return (
    <div class={`verdict ${tone}`}>
      <div class="word">
        <VerdictShape tone={tone} />
        <strong class={word.length > 4 ? "long" : ""}>{word}</strong>
        {bin && (
          <span class="tray">
            {bin} <br />
            tray
          </span>
        )}
      </div>
      <p class="cause">
        {serial !== null && <bdi>{`Part ${serial}${isRetest ? ", retest" : ""}${cause ? ": " : ""}`}</bdi>}
        <bdi>{cause}</bdi>
      </p>
      {last.markingAdvice && <p>{last.markingAdvice}</p>}
      {verdict === "error" ? <Warnings texts={[IF_DEAD]} /> : <WarningsOf last={last} lot={lot} />}
      {children}
      {(faultyPins.length > 0 || mismatch) && (
        <div class="evidence" title={mismatch ? describeInputs(mismatch.inputs) : undefined}>
          <Chip marked={faultyPins} />
          {mismatch && <Digit caption="expected" levels={mismatch.expected} ph={mismatch.inputs.ph} />}
          {mismatch && (
            <Digit caption="observed" levels={mismatch.observed} expected={mismatch.expected} ph={mismatch.inputs.ph} />
          )}
        </div>
      )}
    </div>
  );
}

function EarlierVerdict({ last }: { readonly last: VerdictView }): JSX.Element {
  const outcome = {
    pass: "passed",
    odd: "is odd",
    fail: "failed",
    inconclusive: last.isUnsettled ? "is unsettled" : "was inconclusive",
    error: "was not counted",
  };
  const verdict = verdictShown(last.verdict, last.bin);
  return (
    <p class={`earlier ${toneOf(verdict)}-text`}>
      Before: <bdi>{last.serial === null ? "an attempt" : `part ${last.serial}`}</bdi> {outcome[verdict]}.
      {last.bin && ` It goes in the ${last.bin} tray.`}
    </p>
  );
}

/** An attempt that gave no result stands for as long as its chip is to be reseated, which may leave the socket empty. */
function isCurrent({ verdict }: VerdictView, { socket, next }: InspectionView): boolean {
  if (verdict === "error") return next?.setback != null && socket !== "untested-chip" && socket !== "unknown";
  return next?.setback == null && (socket === "tested-chip" || socket === "unseen");
}

function headline({ last, prompt, socket, inSocket, waitingSerial }: InspectionView): string {
  if (!prompt) return "Not connected";
  if (inSocket !== null) return `${inSocket} is in the socket`;
  if (socket === "nothing") return waitingSerial === null ? "Socket empty" : `Next: ${waitingSerial}`;
  return last || waitingSerial !== null ? "Not tested" : "Ready";
}

function NextTest({ inspection: { next } }: { readonly inspection: InspectionView }): JSX.Element | null {
  if (next?.serial == null) return null;
  const purpose =
    next.overrule === null ? next.isRetest && ", as a retest" : `, to overrule its failure: “${next.overrule}”`;
  return (
    <p class="next-test">
      The next test is of part <bdi>{next.serial}</bdi>
      {purpose}.
    </p>
  );
}

function CutShort({ inspection }: { readonly inspection: InspectionView }): JSX.Element {
  const serial = inspection.waitingSerial;
  return (
    <div class="verdict doubt">
      <div class="word">
        <VerdictShape tone="doubt" />
        <strong class="long">CUT SHORT</strong>
      </div>
      <p class="cause">
        <bdi>{serial === null ? "This chip" : `Part ${serial}`}</bdi> has no result from this test.
        {!inspection.prompt && " The bench is not connected."}
      </p>
      <NextTest inspection={inspection} />
    </div>
  );
}

export function Stage({
  bench,
  inspection,
}: {
  readonly bench: BenchView;
  readonly inspection: InspectionView;
}): JSX.Element {
  const { prompt, last, next } = inspection;
  if (prompt?.kind === "testing") {
    return (
      <div class="verdict idle">
        <strong>{prompt.text}</strong>
        <progress aria-label="Progress of the test" value={bench.progress === 1 ? undefined : (bench.progress ?? 0)} />
        <StopButton bench={bench} />
      </div>
    );
  }
  if (next?.setback === "cut-short") return <CutShort inspection={inspection} />;
  if (last && isCurrent(last, inspection)) {
    return (
      <Verdict last={last} lot={inspection.lot}>
        {/* After an error, the card names that part already. */}
        {(last.verdict !== "error" || next?.overrule != null) && <NextTest inspection={inspection} />}
      </Verdict>
    );
  }
  return (
    <div class="verdict idle">
      <strong>{headline(inspection)}</strong>
      <NextTest inspection={inspection} />
      {last && <EarlierVerdict last={last} />}
    </div>
  );
}
