/** Opens a port and finds which firmware is on it, by asking until the bootloader has gone and one answers. */
import { SegbenchError, throwIfAborted } from "../errors/error.js";
import type { DriverName } from "./driver.js";
import { BASE_BAUD, decodeFrame } from "./native/frame.js";
import { type Cable, Port } from "./port.js";

export const FIRMATA_BAUD = 57_600;
/** A bootloader takes up to 2 s, and StandardFirmata then blinks its version for as long again. */
const ASKING_MS = 5500;
/** A Mega's bootloader stays for good if it hears anything in its first second, and again for every further byte. */
const MEGA_SILENCE_MS = 2000;
/** Ends any message that noise began: a sysex by its end byte, any other by an order for a port that no board has. */
const FIRMATA_KNOCK = Uint8Array.of(0xf7, 0xdf, 0x00, 0xf9);
/**
 * For 115200 baud: a version query for ConfigurableFirmata 3, and a newline, which our firmware answers with a notice.
 * A Firmata at another rate hears this as noise, so it is only two bytes: it takes three to move a pin.
 */
const SHARED_KNOCK = Uint8Array.of(0xf9, 0x0a);

/** STK500's LEAVE_PROGMODE. If it is the first thing that optiboot hears, the sketch starts a second sooner. */
const LEAVE_BOOTLOADER = Uint8Array.of(0x51, 0x20);
/** Opening the port resets an Uno, whose fuses then keep it deaf for 65 ms. */
const RESET_MS = 100;

export interface IdentifyOptions {
  readonly driver?: DriverName | "auto";
  readonly baud?: number;
  readonly signal?: AbortSignal;
}

function firmwareHeardIn(bytes: Buffer): DriverName | undefined {
  if ([2, 3].some((major) => bytes.includes(Buffer.of(0xf9, major)))) return "firmata";
  const lines = bytes.toString("latin1").split("\n").slice(0, -1);
  // A notice is six bytes, and noise from another rate may stand before it.
  return lines.some((line) => decodeFrame(Buffer.from(line.slice(-6), "latin1"))) ? "native" : undefined;
}

function ratesToTry({ driver = "auto", baud }: IdentifyOptions): number[] {
  if (driver === "native") return [BASE_BAUD];
  const isSketchRate = baud !== undefined && (driver === "firmata" || baud <= BASE_BAUD);
  const firmataRates = [...(isSketchRate ? [baud] : []), FIRMATA_BAUD];
  return [...new Set(driver === "firmata" ? [...firmataRates, BASE_BAUD] : [BASE_BAUD, ...firmataRates])];
}

/** Leaves the port at the rate that worked. */
async function askUntilAnswered(port: Port, options: IdentifyOptions): Promise<DriverName | undefined> {
  const { driver = "auto", baud, signal } = options;
  const { clock } = port.cable;
  const isWanted = (bytes: Buffer): boolean => {
    const heard = firmwareHeardIn(bytes);
    return heard !== undefined && (driver === "auto" || driver === heard);
  };
  const deadline = clock.now() + ASKING_MS;
  let baseRateKnock = LEAVE_BOOTLOADER;
  for (let waitMs = 40; clock.now() < deadline; waitMs = Math.min(200, waitMs + 2)) {
    for (const rate of ratesToTry(options)) {
      throwIfAborted(signal);
      const isFirmataRate = rate !== BASE_BAUD || (driver === "firmata" && rate === baud);
      const answer =
        (await port.setBaud(rate)) &&
        (await port.exchange(isFirmataRate ? FIRMATA_KNOCK : baseRateKnock, waitMs, isWanted));
      baseRateKnock = SHARED_KNOCK;
      if (answer) return firmwareHeardIn(answer);
    }
  }
  return undefined;
}

function noAnswer({ path, board }: Cable, options: IdentifyOptions): SegbenchError {
  const flash = `\`segbench flash --port ${path}\``;
  const takesOurFirmware = board === undefined || !/Mega|R4/.test(board);
  const remedies = {
    auto: takesOurFirmware
      ? `The board needs firmware: run ${flash}.`
      : `An ${board} needs Firmata: upload it with the Arduino IDE.`,
    native: `Run ${flash}, or leave --driver out if the board runs Firmata.`,
    firmata: "Upload StandardFirmata, or leave --driver out if the board runs segbench's firmware.",
  };
  const rates = ratesToTry(options).join(" or ");
  return new SegbenchError(
    "no-firmware",
    `No answer from ${path} at ${rates} baud.\n${remedies[options.driver ?? "auto"]}`,
  );
}

/**
 * An Uno is asked as soon as it can hear, which is quickest. A board that may be a Mega gets a second try: opening the port again resets
 * it, and this time it is left in silence until its bootloader has gone.
 */
export async function openAndIdentify(
  cable: Cable,
  options: IdentifyOptions = {},
): Promise<{ port: Port; driver: DriverName }> {
  const isMega = cable.board?.includes("Mega") ?? false;
  const silences = isMega ? [MEGA_SILENCE_MS] : options.driver === "native" ? [RESET_MS] : [RESET_MS, MEGA_SILENCE_MS];
  for (const silenceMs of silences) {
    const port = await Port.open(cable, ratesToTry(options)[0] ?? BASE_BAUD);
    try {
      await port.rest(silenceMs);
      const driver = await askUntilAnswered(port, options);
      if (driver) return { port, driver };
    } catch (error) {
      await port.close();
      throw error;
    }
    await port.close();
  }
  throw noAnswer(cable, options);
}
