/** The operator's rules, which make one chip one part. It knows nothing of terminals, browsers or flags. */
import { isError, SegbenchError, validateText } from "../../errors.js";
import type { LotStatus, Recorded } from "../lot.js";
import { isAutomaticSerial } from "../serials.js";
import { AutoStart } from "./auto-start.js";
import { answerIn, type Command, interpretEntry, isAskingForMore } from "./entries.js";
import type { OperatorAction, Prompt, SocketContent } from "./events.js";
import { type ChipInSocket, chipInSocket, type LastPart, OUTCOMES, QUICKEST_SWAP_MS } from "./last-part.js";
import type { OperatorPorts, OperatorSettings, TestRequest } from "./ports.js";
import { nextStep } from "./prompts.js";
import { SocketWatch } from "./socket-watch.js";

interface Question {
  readonly text: string;
  readonly answer: (yes: boolean) => Promise<void>;
  /** What is said if the operator does something else, and may think that the question's matter is on record. */
  readonly ifPassedOver?: string;
}

export class OperatorMachine {
  prompt: Prompt = { id: 0, kind: "insert", text: "" };
  /** Scanned for a chip that is not in the socket yet. */
  waitingSerial: string | undefined;
  readonly autoStart: AutoStart;
  private readonly ports: OperatorPorts;
  private readonly settings: OperatorSettings;
  private readonly socket = new SocketWatch();
  private last: LastPart | undefined;
  private question: Question | undefined;
  private work: Promise<void> = Promise.resolve();
  private actionsUnderWay = 0;
  private needsReseating = false;
  private lastTestPromptId = 0;
  private removalsBeforeAction = 0;
  /** Whether the waiting serial was new to the lot when it was scanned. Another bench may use it meanwhile. */
  private waitsForNewPart = false;
  private shownContent: SocketContent | undefined;

  constructor(ports: OperatorPorts, settings: OperatorSettings = {}) {
    this.ports = ports;
    this.settings = settings;
    this.autoStart = new AutoStart(settings);
    const { lastSerial } = settings;
    if (lastSerial !== undefined)
      this.last = { serial: lastSerial, outcome: "unknown", atMs: Number.NEGATIVE_INFINITY };
    this.showPrompt();
  }

  get isBusy(): boolean {
    return this.actionsUnderWay > 0;
  }

  /** Resolves once the action is dealt with, and rejects only for what ends the work, such as a lost store. */
  handle(action: OperatorAction): Promise<void> {
    const { isBusy } = this;
    const isStart = action.type === "start" || (action.type === "entry" && action.text.trim() === "");
    const isStale = action.promptId !== undefined && (isBusy || action.promptId !== this.prompt.id);
    // A start that waited its turn would test whichever chip is there by then. A start is no answer to a question either.
    if (isStale || (isStart && (isBusy || this.question))) return Promise.resolve();
    this.actionsUnderWay++;
    const done = this.work.then(() => this.act(action));
    this.work = done.catch(() => {});
    return done;
  }

  noteStatus(status: LotStatus): void {
    const { gate } = this.ports;
    const wasClosed = gate?.isClosed;
    gate?.note(status);
    if (gate?.isClosed !== wasClosed && !this.isBusy && !this.question) this.showPrompt();
  }

  /** Call this every few tens of milliseconds. */
  async lookAtSocket(): Promise<void> {
    const contacts = await this.ports.senseSocket?.();
    if (contacts) this.socket.observe(contacts, this.ports.now());
    this.autoStart.follow(this.socket);
    this.showSocket();
  }

  /** With `auto`: whether the next chip has settled in, so that a start is due. */
  get wantsToStart(): boolean {
    const isIdle = !this.isBusy && !this.question;
    return isIdle && this.autoStart.isDue(this.socket);
  }

  private async act(action: OperatorAction): Promise<void> {
    this.removalsBeforeAction = this.socket.removals;
    try {
      await this.ports.gate?.refresh();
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
    if (action.type === "answer" || (action.type === "cancel" && question)) return;
    if (action.type === "cancel") return this.waitFor(undefined);
    if (action.type === "entry") return this.takeEntry(action, question);
    if (question?.ifPassedOver) this.notify(question.ifPassedOver);
    if (action.type === "more") return this.ports.gate?.takeMore();
    if (action.type !== "overrule") return this.carryOut(action);
    return this.overrule(validateText("The serial", action.serial), validateText("The reason", action.reason));
  }

  /** `question` is the one that was open, and which this entry does not answer. */
  private takeEntry({ text, begunAt }: OperatorAction & { type: "entry" }, question?: Question): Promise<void> | void {
    const { gate } = this.ports;
    if (gate?.isClosed && isAskingForMore(text)) return gate.takeMore();
    const entry = interpretEntry(text, this.settings.reelCodes ?? [], this.settings.scripted ?? false);
    if (question?.ifPassedOver && entry.type === "serial") {
      // Whoever scans the next part is looking at it, and would not see that a failure was dropped.
      this.question = question;
      return this.notify(`${entry.serial} was not taken. Answer the question first.`);
    }
    if (question?.ifPassedOver) this.notify(question.ifPassedOver);
    if (entry.type === "fail" && begunAt !== undefined && begunAt < this.lastTestPromptId)
      return this.notify("Another test began while you typed, so that failure was not recorded.");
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

  private async overrule(serial: string, reason: string): Promise<void> {
    const { last } = this;
    const hasStayedIn = this.chipInSocket() === "same";
    if (this.settings.scripted || (hasStayedIn && last?.serial === serial))
      return this.test(serial, { overrule: reason });
    if (hasStayedIn && last?.serial && last.outcome !== "not counted")
      return this.notify(`Part ${last.serial} is still in the socket. Swap it for ${serial}, and overrule again.`);
    this.ask(`Is the chip in the socket part ${serial}?`, async (isSame) =>
      isSame ? this.test(serial, { overrule: reason }) : undefined,
    );
  }

  private chipInSocket(): ChipInSocket {
    return chipInSocket(this.last, this.socket, this.ports.now());
  }

  /** Throws if this would be a new part beyond the complete sample. A script that names its part has chosen that. */
  private async requireRoomFor(serial: string | null): Promise<void> {
    if (!this.ports.gate?.isClosed) return;
    if (serial !== null && (this.settings.scripted || (await this.ports.isInSample(serial)))) return;
    throw new SegbenchError("usage", "The sample is complete, so no new part was taken.");
  }

  /** A bench that changes its own chips keeps an unsettled one in, to be retested or failed, until another is asked for. */
  private feedPastUnsettledPart(wantedSerial?: string): void {
    if (this.last?.outcome === "unsettled" && this.last.serial !== wantedSerial) this.feedNextChip();
  }

  private feedNextChip(): void {
    if (!this.ports.feedNextChip) return;
    this.ports.feedNextChip();
    this.last = undefined;
    this.autoStart.arm();
  }

  private async start(): Promise<void> {
    this.feedPastUnsettledPart();
    const { last, waitingSerial } = this;
    this.autoStart.disarm();
    if (waitingSerial !== undefined) return this.testWaitingPart(waitingSerial);
    if (last?.outcome !== "unsettled" && !this.needsReseating) await this.requireRoomFor(null);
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
    await this.requireRoomFor(isKnown ? serial : (twin ?? serial));
    const hasStayedIn = this.last?.serial === serial && this.chipInSocket() === "same";
    const isInSample = isKnown && (await this.ports.isInSample(serial));
    this.waitsForNewPart = !isInSample && (isKnown || twin === undefined);
    if (isInSample && !hasStayedIn) return this.askAboutSerialInUse(serial);
    if (isKnown || twin === undefined) return this.testOrWaitFor(serial);
    this.ask(`Part "${twin}" is in this lot already. Is "${serial}" the same part?`, (isSame) =>
      this.testOrWaitFor(isSame ? twin : serial),
    );
  }

  /** Two chips under one serial would count as one. */
  private askAboutSerialInUse(serial: string): void {
    this.ask(`Part ${serial} has been tested before. Is this the same chip?`, async (isSame) =>
      isSame ? this.testOrWaitFor(serial) : this.notify("Give this chip another serial number. Nothing was tested."),
    );
  }

  private async testWaitingPart(serial: string): Promise<void> {
    if (!this.waitsForNewPart || !(await this.ports.isInSample(serial))) return this.testAs(serial);
    this.waitingSerial = undefined;
    this.waitsForNewPart = false;
    this.askAboutSerialInUse(serial);
  }

  /** A serial that is scanned over an empty socket is for the next chip. */
  private async testOrWaitFor(serial: string): Promise<void> {
    if (this.socket.isEmpty) return this.waitFor(serial);
    if (this.waitingSerial !== serial) this.waitFor(undefined);
    return this.testAs(serial, { mayBeEmpty: this.ports.senseSocket === undefined });
  }

  /** Only one serial waits at a time, so that none that was passed over can go to a later chip. */
  private waitFor(serial: string | undefined): void {
    const { waitingSerial } = this;
    if (waitingSerial !== undefined && waitingSerial !== serial)
      this.notify(`No chip was tested as part ${waitingSerial}.`);
    this.waitingSerial = serial;
    this.needsReseating = false;
  }

  /** Tests the chip under this serial, unless it is known, or may well be, to be the last part under another. */
  private async testAs(serial: string, request?: TestRequest): Promise<void> {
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
      if (await this.ports.isInSample(serial)) this.notify(`Part ${serial} was tried before: this is a retest.`);
      await this.test(serial, request);
    };
    // A part that was given a number, and is now scanned on its second go, would otherwise count under both.
    const mayBeReseated = isOtherName && chip !== "another" && last.outcome !== "passed" && last.outcome !== "unknown";
    if (mayBeReseated && isAutomaticSerial(last.serial)) {
      return this.ask(`Is this the same chip, part ${last.serial}? If not, it is ${serial}.`, (isSame) => {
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
    const failAs = async (serial: string | null): Promise<void> => {
      if (!this.settings.scripted) await this.requireRoomFor(serial);
      await this.record(() => this.ports.recordFailed(serial, reason));
    };
    const hasNoVerdict = last?.outcome === "not counted" || last?.outcome === "unsettled";
    if (this.settings.scripted) return failAs(hasNoVerdict ? last.serial : null);
    const next = waitingSerial ?? null;
    if (!last || last.serial === null) return failAs(next);
    const { serial } = last;
    if (next === null && (this.chipInSocket() === "same" || (hasNoVerdict && !this.socket.sawChip)))
      return failAs(serial);
    this.question = {
      text: `Is it part ${serial} that has failed? If not, it is ${next ?? "a new part"}.`,
      answer: (isSame) => failAs(isSame ? serial : next),
      ifPassedOver: `The failure "${reason}" was not recorded, since the question had no answer.`,
    };
  }

  private async test(serial: string | null, request: TestRequest = {}): Promise<void> {
    await this.requireRoomFor(serial);
    // An action may wait long for the store, and was not meant for a chip that went in meanwhile.
    if (this.socket.removals !== this.removalsBeforeAction)
      return this.notify("The chip was taken out before its test could begin. Nothing was tested.");
    this.autoStart.disarm();
    this.setPrompt({ kind: "testing", text: serial === null ? "Testing" : `Testing part ${serial}` });
    this.lastTestPromptId = this.prompt.id;
    try {
      await this.record(() => this.ports.test(serial, request));
    } catch (error) {
      if (!isError(error, "interrupted", "empty-socket")) throw error;
      if (error.kind === "interrupted") this.notify("The test was stopped, and nothing of it was recorded.");
      // The part is still to be tested, and keeps its serial.
      if (serial !== null && serial !== this.last?.serial && request.overrule === undefined) this.waitFor(serial);
    }
  }

  private async record(attempt: () => Promise<Recorded>): Promise<void> {
    const { socket, ports, last } = this;
    const hadLeft = socket.wasEmptied;
    const followLastPartAgain = socket.followThisChip();
    const recorded = await attempt().catch((error: unknown) => {
      followLastPartAgain();
      throw error;
    });
    const { serial, verdict, result, error } = recorded.attempt;
    if (serial === this.waitingSerial) this.waitingSerial = undefined;
    const outcome = OUTCOMES[verdict];
    // A part that is failed by hand after it came out says nothing of the chip that is in the socket now.
    const isByHandLater = verdict === "fail" && !result && serial === last?.serial && hadLeft;
    // Nor does a start on an empty socket, after which the last part may well come back.
    const socketLooksEmpty =
      !socket.sawChip && (ports.senseSocket !== undefined || serial === null || error?.kind === "empty-socket");
    const foundNoChip =
      outcome === "not counted" && socketLooksEmpty && Boolean(serial ?? last?.serial) && !this.settings.scripted;
    if (foundNoChip && serial !== last?.serial) this.waitingSerial = serial ?? undefined;
    if (isByHandLater || foundNoChip) followLastPartAgain();
    if (!foundNoChip) this.last = { serial, outcome, atMs: ports.now() };
    this.needsReseating = outcome === "not counted";
    if (outcome === "unsettled" && ports.feedNextChip) this.autoStart.arm();
    else this.autoStart.disarm();
    ports.gate?.note(recorded.status);
    this.showSocket();
    ports.emit({ type: "recorded", recorded });
    if (outcome === "passed" || outcome === "failed") this.feedNextChip();
  }

  private ask(text: string, answer: Question["answer"]): void {
    this.question = { text, answer };
  }

  private notify(text: string): void {
    this.ports.emit({ type: "notice", text });
  }

  private showSocket(): void {
    const { content } = this.socket;
    if (content !== undefined && content !== this.shownContent) this.ports.showSocket?.(content);
    this.shownContent = content;
  }

  private showPrompt(): void {
    const { question, waitingSerial, last, needsReseating } = this;
    const isSampleComplete = this.ports.gate?.isClosed ?? false;
    if (question) this.setPrompt({ kind: "question", text: question.text });
    else this.setPrompt(nextStep({ last, waitingSerial, needsReseating, isSampleComplete }));
  }

  private setPrompt(next: Omit<Prompt, "id">): void {
    this.prompt = { id: this.prompt.id + 1, ...next };
    this.ports.emit({ type: "prompt", prompt: this.prompt });
  }
}
