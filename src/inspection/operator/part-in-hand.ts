/** The part that was last in hand, and whether it is the chip in the socket now. */
import type { Attempt, Recorded } from "../lot.js";
import { AutoStart } from "./auto-start.js";
import type { OperatorPorts, OperatorSettings } from "./ports.js";
import { SocketWatch } from "./socket-watch.js";

/** Nobody swaps a chip more quickly than this. It is what is left where the bench cannot see the socket. */
const QUICKEST_SWAP_MS = 3000;

/** An unsettled part is in the sample. One that was not counted is not, since the bench could not test it. */
const OUTCOMES = { pass: "passed", fail: "failed", inconclusive: "unsettled", error: "not counted" } as const;

export interface LastPart {
  readonly serial: string | null;
  /** `unknown` is a part from before a restart, when nobody watched the socket. */
  readonly outcome: (typeof OUTCOMES)[Attempt["verdict"]] | "unknown";
  readonly atMs: number;
}

export interface FollowedAttempt {
  readonly recorded: Recorded;
  /** The attempt was made on an empty socket, after which the last part may well come back. */
  readonly foundNoChip: boolean;
}

export class PartInHand {
  readonly socket = new SocketWatch();
  readonly autoStart: AutoStart;
  private readonly ports: OperatorPorts;
  private readonly isScripted: boolean;
  private lastPart: LastPart | undefined;

  constructor(ports: OperatorPorts, settings: OperatorSettings) {
    this.ports = ports;
    this.isScripted = settings.scripted ?? false;
    this.autoStart = new AutoStart(settings);
    if (settings.lastSerial !== undefined)
      this.lastPart = { serial: settings.lastSerial, outcome: "unknown", atMs: Number.NEGATIVE_INFINITY };
  }

  get last(): LastPart | undefined {
    return this.lastPart;
  }

  /** Whether the last part's record is so fresh that nobody could have swapped the chip since. */
  get isTooSoonForSwap(): boolean {
    return this.last !== undefined && this.ports.now() - this.last.atMs < QUICKEST_SWAP_MS;
  }

  /** What is known of the chip in the socket, against the last part. */
  get chipInSocket(): "same" | "another" | "either" {
    const { last, socket } = this;
    if (!last) return "another";
    if (last.outcome === "unknown") return socket.wasEmptied ? "another" : "either";
    if (socket.sawChip && !socket.wasEmptied) return "same";
    // A chip that did not pass is taken out and put back as often as it is swapped.
    if (last.outcome !== "passed") return "either";
    return socket.sawChip || !this.isTooSoonForSwap ? "another" : "either";
  }

  async lookAtSocket(): Promise<void> {
    const contacts = await this.ports.senseSocket?.();
    if (contacts) this.socket.observe(contacts, this.ports.now());
    this.autoStart.follow(this.socket);
  }

  /** Makes an attempt, and takes its part for the one in hand unless the attempt says nothing of the socket's chip. */
  async follow(makeAttempt: () => Promise<Recorded>): Promise<FollowedAttempt> {
    const { socket, ports, last } = this;
    const hadLeft = socket.wasEmptied;
    const followLastPartAgain = socket.followThisChip();
    const recorded = await makeAttempt().catch((error: unknown) => {
      followLastPartAgain();
      throw error;
    });
    const { serial, verdict, result } = recorded.attempt;
    const wasFailedAfterItLeft = verdict === "fail" && !result && serial === last?.serial && hadLeft;
    const foundNoChip = this.foundNoChip(recorded.attempt);
    if (wasFailedAfterItLeft || foundNoChip) followLastPartAgain();
    if (!foundNoChip) this.lastPart = { serial, outcome: OUTCOMES[verdict], atMs: ports.now() };
    if (verdict === "inconclusive" && ports.feedNextChip) this.autoStart.arm();
    else this.autoStart.disarm();
    return { recorded, foundNoChip };
  }

  /** On a bench that changes its own chips. */
  feedNextChip(): void {
    if (!this.ports.feedNextChip) return;
    this.ports.feedNextChip();
    this.lastPart = undefined;
    this.autoStart.arm();
  }

  /** Such a bench keeps an unsettled chip in, to be retested or failed, until another is asked for. */
  feedPastUnsettledPart(wantedSerial?: string): void {
    if (this.last?.outcome === "unsettled" && this.last.serial !== wantedSerial) this.feedNextChip();
  }

  private foundNoChip({ verdict, serial, error }: Attempt): boolean {
    if (verdict !== "error" || this.isScripted || this.socket.sawChip) return false;
    const socketLooksEmpty = this.ports.senseSocket !== undefined || serial === null || error?.kind === "empty-socket";
    return socketLooksEmpty && Boolean(serial ?? this.last?.serial);
  }
}
