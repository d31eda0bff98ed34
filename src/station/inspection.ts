/** One bench's share in a lot: it keeps what the library's operator loop last said, for the page to show. */
import { randomUUID } from "node:crypto";
import { partVerdict } from "../inspection/counting.js";
import type { LotStatus, Recorded } from "../inspection/lot.js";
import type { OperatorAction, OperatorEvent } from "../inspection/operator/events.js";
import type { OperatorLoop } from "../library/inspection-types.js";
import type { OpenLot } from "../library/lot.js";
import type { Session } from "../library/session.js";
import { causeOf, isUnsettled } from "../reports/lot-text.js";
import type { InspectionView, VerdictView } from "./views.js";

export interface InspectionListener {
  changed(): void;
  progressed(share: number | null): void;
  recorded(status: LotStatus): void;
  /** The loop has ended by itself, because the bench or the store was lost. */
  failed(error: unknown): void;
}

function verdictOf(recorded: Recorded): VerdictView {
  const { at, serial, result } = recorded.attempt;
  return {
    ...{ at, serial, verdict: partVerdict(recorded), isRetest: recorded.isRetest, cause: causeOf(recorded) },
    isUnsettled: isUnsettled(recorded),
    warnings: result?.warnings.filter((warning) => warning !== recorded.attempt.cause) ?? [],
    faultyPins: result?.findings.flatMap(({ signals, alternative }) => (alternative ? [] : signals)) ?? [],
    mismatch: result?.mismatches[0] ?? null,
  };
}

export class Inspection {
  view: InspectionView;
  private readonly lot: OpenLot;
  private readonly operator: string | undefined;
  private readonly listener: InspectionListener;
  private loop: OperatorLoop | undefined;

  constructor(
    lot: OpenLot,
    settings: { readonly auto: boolean; readonly operator?: string },
    listener: InspectionListener,
  ) {
    this.lot = lot;
    this.operator = settings.operator;
    this.listener = listener;
    this.view = { lot: lot.details.name, auto: settings.auto, prompt: null, notice: null, last: null };
  }

  /** Also after the bench has come back. `signal` ends a test that is under way. */
  async resume(session: Session, signal: AbortSignal): Promise<void> {
    const loopId = randomUUID();
    const onEvent = (event: OperatorEvent): void => this.follow(event, loopId);
    this.loop = await this.lot.operate(session, { auto: this.view.auto, operator: this.operator, onEvent, signal });
    this.loop.ended.catch((error: unknown) => {
      this.update({ prompt: null });
      this.listener.failed(error);
    });
  }

  /** False if the action answers a prompt that no longer stands. It does not wait for a test that it starts. */
  send(action: OperatorAction & { readonly promptId: number }, loopId: string): boolean {
    const { prompt } = this.view;
    if (prompt?.loopId !== loopId || prompt.id !== action.promptId || prompt.kind === "testing") return false;
    this.update({ notice: null });
    void this.loop?.send(action);
    return true;
  }

  async stop(): Promise<void> {
    await this.loop?.stop();
    this.update({ prompt: null });
  }

  update(change: Partial<InspectionView>): void {
    this.view = { ...this.view, ...change };
    this.listener.changed();
  }

  private follow(event: OperatorEvent, loopId: string): void {
    if (event.type === "prompt") {
      this.listener.progressed(null);
      // A test that is cut short must not bring the previous part's verdict back over this one.
      const last = event.prompt.kind === "testing" ? null : this.view.last;
      this.update({ prompt: { ...event.prompt, loopId }, last });
    } else if (event.type === "progress") this.listener.progressed(event.progress.cycles / (event.progress.total ?? 1));
    else if (event.type === "notice") this.update({ notice: event.text });
    else if (event.type === "recorded") {
      this.listener.recorded(event.recorded.status);
      this.update({ last: verdictOf(event.recorded) });
    } else this.update({ notice: "Nothing was tested. Scan a serial number, or use the buttons." });
  }
}
