/** One client's error queue, and its status registers (IEEE 488.2, chapter 11). */
import { ScpiError } from "./errors.js";

const MOST_ERRORS = 32;

/** The bits of the standard event status register. */
const OPERATION_COMPLETE = 1;
const DEVICE_ERROR = 8;
const EXECUTION_ERROR = 16;
const COMMAND_ERROR = 32;

/** The bits of the status byte. */
const ERROR_AVAILABLE = 4;
const MESSAGE_AVAILABLE = 16;
const EVENT_SUMMARY = 32;
export const MASTER_SUMMARY = 64;

function eventOf({ isCommandError, number }: ScpiError): number {
  if (isCommandError) return COMMAND_ERROR;
  return number > -300 ? EXECUTION_ERROR : DEVICE_ERROR;
}

export class Status {
  eventEnable = 0;
  serviceEnable = 0;
  private events = 0;
  private errors: { readonly error: ScpiError; readonly costSetting: boolean }[] = [];

  get errorCount(): number {
    return this.errors.length;
  }

  /** Whether the client has yet to read that one of its settings was not made. */
  get hasLostSetting(): boolean {
    return this.errors.some(({ costSetting }) => costSetting);
  }

  /** A full queue keeps its oldest errors, and its last place says that later ones were lost. */
  addError(error: ScpiError, { costSetting = false } = {}): void {
    this.events |= eventOf(error);
    const last = this.errors[MOST_ERRORS - 1];
    if (last)
      this.errors[MOST_ERRORS - 1] = {
        error: new ScpiError("Queue overflow"),
        costSetting: costSetting || last.costSetting,
      };
    else this.errors.push({ error, costSetting });
  }

  takeError(): ScpiError | undefined {
    return this.errors.shift()?.error;
  }

  noteOperationComplete(): void {
    this.events |= OPERATION_COMPLETE;
  }

  takeEvents(): number {
    const { events } = this;
    this.events = 0;
    return events;
  }

  clear(): void {
    this.events = 0;
    this.errors = [];
  }

  statusByte(hasAnswerWaiting: boolean): number {
    const summaries =
      (this.errors.length > 0 ? ERROR_AVAILABLE : 0) |
      (hasAnswerWaiting ? MESSAGE_AVAILABLE : 0) |
      (this.events & this.eventEnable ? EVENT_SUMMARY : 0);
    return summaries | (summaries & this.serviceEnable ? MASTER_SUMMARY : 0);
  }
}
