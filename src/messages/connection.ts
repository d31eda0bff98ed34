/** Faults in finding a board, talking to it and flashing it. */
import { BENCH_VOLTS } from "../budget/nominal.js";
import { capitalised, type Sentences, type Speaker } from "./sentence.js";

export interface OnPort {
  readonly port: string;
}

export interface OnLink extends OnPort {
  /** Whether this system lets a second program open the port too. */
  readonly mayBeShared: boolean;
}

export type FirmataBoard = "mega" | "uno-r4";

export interface Silence extends OnLink {
  readonly rates: readonly number[];
  readonly driver: "auto" | "native" | "firmata";
  readonly board?: FirmataBoard;
}

const FIRMATA_FOR: Readonly<Record<FirmataBoard, string>> = {
  mega: "A Mega needs StandardFirmata: upload it with the Arduino IDE.",
  // 4.4 V across the feed's 220 Ω is 20 mA.
  "uno-r4":
    "An Uno R4 needs ConfigurableFirmata, since StandardFirmata does not compile for it. Its pins are rated for 8 mA, " +
    "and a reversed or shorted chip draws up to 20 mA from one, which may damage the board.",
};

const OTHER_BOARDS = `Other ${BENCH_VOLTS} V boards can test function with Firmata, but not timing or leakage. ${Object.values(FIRMATA_FOR).join(" ")}`;

const orAnotherProgram = ({ mayBeShared }: Pick<OnLink, "mayBeShared">): string =>
  mayBeShared ? " Another program may also be reading the port: close any serial monitor or script that uses it." : "";

const tryAnotherCable = (link: Pick<OnLink, "mayBeShared">): string =>
  `Try another USB cable or socket.${orAnotherProgram(link)}`;

function remedyForSilence({ port, driver, board }: Silence, words: Speaker): string {
  if (driver === "native")
    return `${capitalised(words.runFlash(port))}, or leave --driver out if the board runs Firmata.`;
  if (board) return FIRMATA_FOR[board];
  if (driver === "auto") return `The board needs firmware: ${words.runFlash(port)}.`;
  return "Upload StandardFirmata, or leave --driver out if the board runs segbench's firmware.";
}

/** On a blank board optiboot restarts until its stack runs into the port registers, and an old sketch may do anything. */
export const EMPTY_SOCKET_FIRST = "The socket must be empty: until the firmware runs, the board may drive any pin.";

const PORTS = {
  "no-board-found":
    "No board was found.\nPlug one in, name its port with --port, or try a simulated bench with --virtual.",
  "no-such-port": ({ port }: OnPort, words) => `There is no port ${port}.\nCheck the cable${words.offerOtherBenches}.`,
  "port-does-not-open": ({ port, reason }: OnPort & { reason: string }, words) =>
    `${port} does not open as a serial port (${reason}).\nCheck the cable${words.offerOtherBenches}.`,
  "not-a-serial-port": ({ port }: OnPort, words) => `${port} is not a serial port.${words.listPorts}`,
  "port-is-an-address": ({ port }: OnPort, words) =>
    `${port} is an address, and segbench takes the name of a port on this computer, such as COM3 or /dev/ttyACM0.${words.listPorts}`,
  "port-in-use": ({ port }: OnPort) =>
    `${port} is in use.\nClose the serial monitor, the other segbench, or whichever program has it open.`,
  "port-in-use-by-station": ({ port, pid }: OnPort & { pid: number }) =>
    `${port} is in use by a segbench station (process ${pid}).\nStop the station, or use the bench from its page. A station can also lend it to scripts, by SCPI.`,
  "port-in-use-by-serve": ({ port, pid }: OnPort & { pid: number }) =>
    `${port} is in use by segbench, which serves it as an instrument (process ${pid}).\nStop that, or use the bench by SCPI.`,
  "port-forbidden": ({ port, group }: OnPort & { group: string }) =>
    `No permission to open ${port}.\nJoin the ${group} group with \`sudo usermod -aG ${group} $USER\`, then log in again.`,
  "port-cannot-be-set-up": ({ port, reason }: OnPort & { reason: string }) =>
    `Windows cannot set ${port} up (${reason}).\nWith a CH340 adapter this is a fault of WCH's Windows driver 3.8, not of the ` +
    "cable. Install version 3.5, or roll the driver back in Device Manager.",
  disconnected: ({ port }: OnPort, words) => `${port} was disconnected.\nCheck the USB cable${words.andRunAgain}.`,
  "no-answer": (silence: Silence, words) =>
    `No answer from ${silence.port} at ${silence.rates.join(" or ")} baud.\n${remedyForSilence(silence, words)}${orAnotherProgram(silence)}`,
} satisfies Sentences;

const OWN_FIRMWARE = {
  "other-protocol": ({ port, theirs, ours }: OnPort & { theirs: number; ours: number }, words) =>
    `The firmware on ${port} speaks protocol ${theirs}, and this segbench speaks ${ours}.\nUpdate it with ${words.flash(port)}.`,
  "board-reset": ({ port }: OnPort) =>
    `The board on ${port} reset.\nCheck its USB supply, and look for a short on the fixture.`,
  "board-gave-up": ({ port }: OnPort) =>
    `The board on ${port} heard nothing from this computer for 1.5 s, and cut the power.\nRun again.`,
  "board-hangs": (link: OnLink) =>
    `${link.port} does not answer any more.\nThe board hangs or the link is bad: check the USB cable, press the board's ` +
    `reset button, and run again.${orAnotherProgram(link)}`,
  "command-refused": ({ port, command, notice }: OnPort & { command: string; notice: number }) =>
    `The board on ${port} refused command ${command} with notice ${notice}.`,
  "wrong-number-of-readings": ({ port, readings, vectors }: OnPort & { readings: number; vectors: number }) =>
    `${port} gave ${readings} readings for ${vectors} vectors.`,
  "answer-of-wrong-length": ({ command }: { command: string }) =>
    `The board's answer to command ${command} has the wrong length.`,
  "planted-errors-missed": "The board did not report expectations that were wrong on purpose.\nFlash it again.",
  "link-damaged": (link: OnLink) => `Too many bytes are damaged or lost on ${link.port}.\n${tryAnotherCable(link)}`,
  "link-damaged-at-every-rate": (link: OnLink) => `Bytes are damaged or lost at every rate. ${tryAnotherCable(link)}`,
  "reading-did-not-repeat": "A wrong reading did not repeat on replay: the link or the part is unreliable.",
  "link-being-surveyed": "The link is being surveyed.",
} satisfies Sentences;

const FIRMATA = {
  "firmata-not-ready": ({ reason }: { reason: string }) => `The board did not get ready: ${reason}`,
  "virtual-is-not-firmata": "The virtual board runs segbench's own firmware, not Firmata.",
  "not-firmata": "The board's IO plugin is not Firmata.",
  "firmata-reset": ({ port }: OnPort) => `The board on ${port} reset.\nCheck its USB supply.`,
  "firmata-disconnected": ({ port }: OnPort) => `${port} was disconnected.`,
  "firmata-answers-damaged": (link: OnLink) =>
    `Firmata on ${link.port} gives damaged answers.\n${tryAnotherCable(link)}`,
  "firmata-link-damaged": (link: OnLink, words) =>
    `Firmata on ${link.port} stopped answering, or bytes were damaged or lost.\n` +
    `Try another USB cable, or ${words.runFlash()}: segbench's own firmware corrects such errors.${orAnotherProgram(link)}`,
  "firmata-reading-impossible": ({ port, reading, top }: OnPort & { reading: number; top: number }) =>
    `Firmata on ${port} gave the reading ${reading}, and says that its converter goes up to ${top}.\n` +
    `Either a byte was damaged, or the sketch reports the wrong resolution. Only ${BENCH_VOLTS} V boards fit the fixture.`,
} satisfies Sentences;

const TAKES_NEWER_FIRMWARE = { probe: "calibrate a bench", "at-speed": "test at the chip's own speed" } as const;

const FLASHING = {
  "firmata-cannot-time": ({ port }: OnPort, words) =>
    `Firmata cannot time pins.\nPut segbench's own firmware on an Uno R3 or Nano: ${words.flash(port)}.`,
  "firmware-too-old": (
    { port, firmware, lacks }: OnPort & { firmware: string; lacks: keyof typeof TAKES_NEWER_FIRMWARE },
    words,
  ) => `${firmware} cannot ${TAKES_NEWER_FIRMWARE[lacks]}.\nOn an Uno R3 or Nano, ${words.flash(port)} adds that.`,
  "board-takes-only-firmata": ({ port, name, board }: OnPort & { name: string; board: FirmataBoard }) =>
    `${port} is an ${name}, and the firmware is for an Uno R3 or a Nano. Nothing was written.\n` +
    `It can test function, but not timing or leakage. ${FIRMATA_FOR[board]}`,
  "other-processor": ({ port, signature, known }: OnPort & { signature: string; known: readonly string[] }) =>
    `The chip on ${port} has signature ${signature}, which is no ${known.join(", ")}. Nothing was written.\n${OTHER_BOARDS}`,
  "no-bootloader": (link: OnLink) =>
    `No bootloader answers on ${link.port} at 115200 or 57600 baud.\nCheck that it is an Uno R3 or a Nano. If the board ` +
    `does not reset by itself, press its reset button as flashing starts.${orAnotherProgram(link)}\n${OTHER_BOARDS}`,
  "bootloader-stopped": (link: OnLink) =>
    `The bootloader on ${link.port} stopped answering.\nCheck the USB cable, and flash again.${orAnotherProgram(link)}`,
  "page-read-back-wrong": ({ port, page }: OnPort & { page: number }) =>
    `Page ${page} read back wrong from ${port}.\nCheck the USB cable, and flash again.`,
  "wrong-clock": ({ port }: OnPort) =>
    `The firmware was written to ${port} and read back, but it does not answer, so the chip does not run at 16 MHz.\n` +
    "An LGT8F328P does this: it claims the ATmega328P's signature, and starts at another clock. So does an 8 MHz board. " +
    "Flashing again will not help. Use a board with an ATmega328P at 16 MHz, or upload StandardFirmata for this one.",
} satisfies Sentences;

export const CONNECTION = { ...PORTS, ...OWN_FIRMWARE, ...FIRMATA, ...FLASHING };
