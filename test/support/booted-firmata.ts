/**
 * StandardFirmata blinks its version for two seconds or more before it listens. So each image is booted once, and later
 * boards start as that one was left, like a board that does not reset when its port is opened.
 */
const BOOT_MS = { step: 50, longest: 6000 };
/** The ports' DDRx and PORTx, Timer 0, the ADC and the UART: those of the ATmega328P's registers that the sketch sets. */
const PERIPHERAL_REGISTERS = [0x24, 0x25, 0x27, 0x28, 0x2a, 0x2b, 0x44, 0x45, 0x6e, 0x7a, 0xc0, 0xc1];

const bootedByImage = new Map();

/** It has booted when it has said its version, and is then given time to finish. */
function boot(machine) {
  const { onData } = machine;
  let hasSpoken = false;
  machine.onData = () => {
    hasSpoken = true;
  };
  while (!hasSpoken && machine.now() < BOOT_MS.longest) machine.runFor(BOOT_MS.step);
  machine.runFor(BOOT_MS.step);
  machine.onData = onData;
  const { data, pc } = machine.board.cpu;
  return { data: data.slice(), pc };
}

function resume({ board: { cpu } }, { data, pc }) {
  // Written one by one, so that the peripherals notice.
  for (const address of PERIPHERAL_REGISTERS) cpu.writeData(address, data[address]);
  cpu.data.set(data);
  cpu.pc = pc;
}

export function skipFirmataBoot(machine, image) {
  if (bootedByImage.has(image)) resume(machine, bootedByImage.get(image));
  else bootedByImage.set(image, boot(machine));
}
