/** The operator's rules, which make one chip one part. It knows nothing of terminals, browsers or flags. */
import { isError, validateText } from "../../errors.js";
import type { Attempt, Recorded } from "../lot.js";
import { isAutomaticSerial } from "../serials.js";
import { answerIn, type Command, interpretEntry } from "./entries.js";
import type { OperatorAction, OperatorEvent, Prompt } from "./events.js";
import { SocketWatch } from "./socket-watch.js";

/** Nobody swaps a chip more quickly than this. It is what is left where the bench cannot see the socket. */
const QUICKEST_SWAP_MS = 3000;

/** An unsettled part is in the sample. One that was not counted is not, since the bench could not test it. */
const OUTCOMES = { pass: "passed", fail: "failed", inconclusive: "unsettled", error: "not counted" } as const;

/** What the machine needs of the world. A null serial has the store number the part. */
export interface OperatorPorts {
  test(serial: string | null): Promise<Recorded>;
  recordFailed(serial: string | null, reason: string): Promise<Recorded>;
  serialsLike(serial: string): Promise<string[]>;
  /** Whether a part of this serial has given a result, or has been failed by hand. */
  isInSample(serial: string): Promise<boolean>;
  /** The pins that show a diode. Absent where the bench cannot look. */
  readonly senseSocket?: () => Promise<readonly string[]>;
  /** On a bench that changes its chips by itself: puts another one in. */
  readonly feedNextChip?: () => void;
  now(): number;
  emit(event: OperatorEvent): void;
}

export interface OperatorSettings {
  /** A test starts by itself once the next chip has settled in. */
  readonly auto?: boolean;
  /** The entries come from a script: its serials are trusted, and nothing is asked. */
  readonly scripted?: boolean;
  readonly reelCodes?: readonly string[];
  /** The part that this bench tested last before it was stopped, which may still be in the socket. */
  readonly lastSerial?: string;
}

/** The part that was last in hand. */
interface LastPart {
  readonly serial: string | null;
  /** `unknown` is a part from before a restart, when nobody watched the socket. */
  readonly outcome: (typeof OUTCOMES)[Attempt["verdict"]] | "unknown";
  readonly atMs: number;
}

interface Question {
  readonly text: string;
  readonly answer: (yes: boolean) => Promise<void>;
}

export class OperatorMachine {
  prompt: Prompt = { id: 0, kind: "insert", text: "" };
  private readonly ports: OperatorPorts;
  private readonly settings: OperatorSettings;
  private readonly socket = new SocketWatch();
  private last: LastPart | undefined;
  /** Scanned for a chip that is not in the socket yet. */
  private waitingSerial: string | undefined;
  private question: Question | undefined;
  private work: Promise<void> = Promise.resolve();
  private actionsUnderWay = 0;
  private mayAutoStart = true;
  private needsReseating = false;

  constructor(ports: OperatorPorts, settings: OperatorSettings = {}) {
    this.ports = ports;
    this.settings = settings;
    const { lastSerial } = settings;
    if (lastSerial !== undefined)
      this.last = { serial: lastSerial, outcome: "unknown", atMs: Number.NEGATIVE_INFINITY };
    this.showPrompt();
  }

  /** Resolves once the action is dealt with, and rejects only for what ends the work, such as a lost store. */
  handle(action: OperatorAction): Promise<void> {
    const isBusy = this.actionsUnderWay > 0;
    const isStart = action.type === "start" || (action.type === "entry" && action.text.trim() === "");
    const isStale = action.promptId !== undefined && (isBusy || action.promptId !== this.prompt.id);
    // A start that waited its turn would test whichever chip is there by then. A start is no answer to a question either.
    if (isStale || (isStart && (isBusy || this.question))) return Promise.resolve();
    this.actionsUnderWay++;
    const done = this.work.then(() => this.act(action));
    this.work = done.catch(() => {});
    return done;
  }

  /** Call this every few tens of milliseconds. */
  async lookAtSocket(): Promise<void> {
    const contacts = await this.ports.senseSocket?.();
    if (contacts) this.socket.observe(contacts, this.ports.now());
    if (this.socket.wasEmptied && !this.socket.isSettled) this.mayAutoStart = true;
  }

  /** With `auto`: whether the next chip has settled in, so that a start is due. */
  get wantsToStart(): boolean {
    const isIdle = this.actionsUnderWay === 0 && !this.question;
    return Boolean(this.settings.auto) && this.mayAutoStart && this.socket.isSettled && isIdle;
  }

  private async act(action: OperatorAction): Promise<void> {
    try {
      await this.lookAtSocket();
      await this.dispatch(action);
    } catch (error) {
      if (!isError(error, "usage")) throw error;
      this.notify(error.message);
    } finally {
      this.actionsUnderWay--;
      this.showPrompt();
    }
  }

  private dispatch(action: OperatorAction): Promise<void> | void {
    const { question } = this;
    const yes = action.type === "answer" ? action.yes : action.type === "entry" ? answerIn(action.text) : undefined;
    // Anything else that the operator does takes the place of an answer.
    this.question = undefined;
    if (question && yes !== undefined) return question.answer(yes);
    if (action.type === "answer") return;
    if (action.type !== "entry") return this.carryOut(action);

    const entry = interpretEntry(action.text, this.settings.reelCodes ?? [], this.settings.scripted ?? false);
    if (entry.type === "label")
      return this.notify("That is the reel's label, and no serial number. Nothing was tested.");
    if (entry.type === "serial") return this.takeSerial(entry.serial);
    if (entry.type !== "doubtful") return this.carryOut(entry);
    const { serial, command } = entry;
    this.ask(`Is "${serial}" a part's serial number?`, async (isSerial) => {
      if (isSerial) await this.takeSerial(serial);
      else if (command) await this.carryOut(command);
    });
  }

  private async carryOut(command: Command): Promise<void> {
    if (command.type === "start") return this.start();
    if (command.type === "fail") return this.fail(validateText("The reason", command.reason));
    if (command.type !== "retest") return this.ports.emit(command);
    if (!this.last) return this.notify("No part has been tested yet.");
    const { serial } = this.last;
    if (serial === null || this.chipInSocket() === "same" || this.settings.scripted) return this.test(serial);
    this.ask(`Is the chip in the socket part ${serial}?`, async (isSame) => (isSame ? this.test(serial) : undefined));
  }

  /** What is known of the chip in the socket, against the part that was last in hand. */
  private chipInSocket(): "same" | "another" | "either" {
    const { last, socket } = this;
    if (!last) return "another";
    if (last.outcome === "unknown") return socket.wasEmptied ? "another" : "either";
    if (socket.sawChip && !socket.wasEmptied) return "same";
    // A chip that did not pass is taken out and put back as often as it is swapped.
    if (last.outcome !== "passed") return "either";
    return socket.sawChip || this.ports.now() - last.atMs >= QUICKEST_SWAP_MS ? "another" : "either";
  }

  /** A bench that changes its own chips keeps an unsettled one in, to be retested or failed, until another is asked for. */
  private feedPastUnsettledPart(wantedSerial?: string): void {
    if (this.last?.outcome === "unsettled" && this.last.serial !== wantedSerial) this.feedNextChip();
  }

  private feedNextChip(): void {
    if (!this.ports.feedNextChip) return;
    this.ports.feedNextChip();
    this.last = undefined;
    this.mayAutoStart = true;
  }

  private async start(): Promise<void> {
    this.feedPastUnsettledPart();
    const { last, waitingSerial } = this;
    this.mayAutoStart = false;
    if (waitingSerial !== undefined) return this.testAs(waitingSerial);
    const chip = this.chipInSocket();
    if (!last || last.serial === null || chip === "another") return this.test(null);
    const { serial } = last;
    if (chip === "same") {
      this.notify(`The chip has not left the socket, so this is a retest of part ${serial}.`);
      return this.test(serial);
    }
    if (this.settings.scripted) return this.test(last.outcome === "not counted" ? serial : null);
    const doubt = last.outcome === "passed" ? "That was quick. " : "";
    this.ask(`${doubt}Is this the same chip, part ${serial}?`, (isSame) => this.test(isSame ? serial : null));
  }

  private async takeSerial(text: string): Promise<void> {
    const serial = validateText("The serial", text);
    this.feedPastUnsettledPart(serial);
    const alike = await this.ports.serialsLike(serial);
    const isKnown = alike.includes(serial);
    const [twin] = alike;
    if (this.settings.scripted) return this.test(serial);
    const hasStayedIn = this.last?.serial === serial && this.chipInSocket() === "same";
    // Two chips under one serial would count as one.
    if (isKnown && !hasStayedIn && (await this.ports.isInSample(serial))) {
      return this.ask(`Part ${serial} has been tested before. Is this the same chip?`, async (isSame) =>
        isSame ? this.testAs(serial) : this.notify("Give this chip another serial number. Nothing was tested."),
      );
    }
    if (isKnown || twin === undefined) return this.testAs(serial);
    this.ask(`Part "${twin}" is in this lot already. Is "${serial}" the same part?`, (isSame) =>
      this.testAs(isSame ? twin : serial),
    );
  }

  /** Tests the chip under this serial, unless it is known, or may well be, to be the last part under another. */
  private async testAs(serial: string): Promise<void> {
    const { last } = this;
    const isOtherName = last !== undefined && last.serial !== null && last.serial !== serial;
    const chip = this.chipInSocket();
    if (isOtherName && chip === "same" && last.outcome !== "not counted") {
      const waitForSwap = async (): Promise<void> => {
        this.waitingSerial = serial;
        this.notify(`Part ${last.serial} is still in the socket. Swap it for ${serial}, and then start the test.`);
      };
      if (!isAutomaticSerial(last.serial) || this.waitingSerial === serial) return waitForSwap();
      // The scan may have come too late for its chip, and must not go to the next one.
      return this.ask(
        `Part ${last.serial} is still in the socket. Is ${serial} the serial of that chip?`,
        async (isItsOwn) =>
          isItsOwn
            ? this.notify(`It stays on record as part ${last.serial}. Scan a serial before its test.`)
            : waitForSwap(),
      );
    }
    const testNow = async (): Promise<void> => {
      if ((await this.ports.serialsLike(serial)).includes(serial))
        this.notify(`Part ${serial} was tried before: this is a retest.`);
      await this.test(serial);
    };
    // A part that was given a number, and is now scanned on its second go, would otherwise count under both.
    const mayBeReseated = isOtherName && chip !== "another" && last.outcome !== "passed" && last.outcome !== "unknown";
    if (mayBeReseated && (isAutomaticSerial(last.serial) || this.waitingSerial === serial)) {
      return this.ask(`Is this the same chip, part ${last.serial}?`, (isSame) => {
        this.waitingSerial = undefined;
        return isSame ? this.test(last.serial) : testNow();
      });
    }
    const isTooQuick = isOtherName && !this.socket.sawChip && this.ports.now() - last.atMs < QUICKEST_SWAP_MS;
    if (!isTooQuick || last.outcome === "not counted") return testNow();
    this.ask(`That was quick. Has part ${last.serial} been swapped for ${serial}?`, async (wasSwapped) => {
      this.waitingSerial = serial;
      if (wasSwapped) await testNow();
    });
  }

  private async fail(reason: string): Promise<void> {
    const { last, waitingSerial } = this;
    const failAs = (serial: string | null): Promise<void> => this.record(() => this.ports.recordFailed(serial, reason));
    const hasNoVerdict = last?.outcome === "not counted" || last?.outcome === "unsettled";
    if (this.settings.scripted) return failAs(hasNoVerdict ? last.serial : null);
    const next = waitingSerial ?? null;
    if (!last || last.serial === null) return failAs(next);
    const { serial } = last;
    if (next === null && (this.chipInSocket() === "same" || (hasNoVerdict && !this.socket.sawChip)))
      return failAs(serial);
    this.ask(`Is it part ${serial} that has failed? If not, it is ${next ?? "a new part"}.`, (isSame) =>
      failAs(isSame ? serial : next),
    );
  }

  private test(serial: string | null): Promise<void> {
    this.setPrompt("testing", serial === null ? "Testing" : `Testing part ${serial}`);
    return this.record(() => this.ports.test(serial));
  }

  private async record(attempt: () => Promise<Recorded>): Promise<void> {
    const { socket, ports, last } = this;
    const before = { sawChip: socket.sawChip, wasEmptied: socket.wasEmptied };
    socket.followThisChip();
    const recorded = await attempt().catch((error: unknown) => {
      Object.assign(socket, { ...before, wasEmptied: before.wasEmptied || socket.wasEmptied });
      throw error;
    });
    const { serial, verdict, result } = recorded.attempt;
    if (serial === this.waitingSerial) this.waitingSerial = undefined;
    const outcome = OUTCOMES[verdict];
    // A part that is failed by hand after it came out says nothing of the chip that is in the socket now.
    const isByHandLater = verdict === "fail" && !result && serial === last?.serial && before.wasEmptied;
    // Nor does a start on an empty socket, after which the last part may well come back.
    const socketLooksEmpty = !socket.sawChip && (ports.senseSocket !== undefined || serial === null);
    const foundNoChip =
      outcome === "not counted" && socketLooksEmpty && Boolean(last?.serial) && !this.settings.scripted;
    if (foundNoChip && serial !== last?.serial) this.waitingSerial = serial ?? undefined;
    if (isByHandLater || foundNoChip) Object.assign(socket, before);
    if (!foundNoChip) this.last = { serial, outcome, atMs: ports.now() };
    this.needsReseating = outcome === "not counted";
    this.mayAutoStart = outcome === "unsettled" && ports.feedNextChip !== undefined;
    ports.emit({ type: "recorded", recorded });
    if (outcome === "passed" || outcome === "failed") this.feedNextChip();
  }

  private ask(text: string, answer: Question["answer"]): void {
    this.question = { text, answer };
  }

  private notify(text: string): void {
    this.ports.emit({ type: "notice", text });
  }

  private showPrompt(): void {
    const { question, waitingSerial, last } = this;
    if (question) this.setPrompt("question", question.text);
    else if (this.needsReseating) this.setPrompt("reseat", "Reseat the part, and test it again.");
    else if (waitingSerial !== undefined) this.setPrompt("insert", `Insert part ${waitingSerial}.`);
    else if (last?.outcome !== "unsettled") this.setPrompt("insert", "Insert a part.");
    else this.setPrompt("insert", `Insert a part, or settle part ${last.serial}: retest it, or fail it by hand.`);
  }

  private setPrompt(kind: Prompt["kind"], text: string): void {
    this.prompt = { id: this.prompt.id + 1, kind, text };
    this.ports.emit({ type: "prompt", prompt: this.prompt });
  }
}
