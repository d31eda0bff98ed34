import { LOOK_ALIKES } from "../chip/look-alikes.js";
import { message } from "../messages/message.js";
import type { Fault } from "./fault.js";
import { LOGIC_FAULTS } from "./logic-faults.js";
import { PIN_FAULTS } from "./pin-faults.js";

/** Faults that a chip can have several of. */
export const DEFECTS: readonly Fault[] = [...PIN_FAULTS, ...LOGIC_FAULTS];

export const IMPOSTORS: readonly Fault[] = LOOK_ALIKES.map((chip) => ({
  kind: "look-alike",
  signals: [],
  ...message("look-alike", { chip: chip.name }),
  store: ({ held, vector }) => chip.latch(held, vector),
  show: chip.display,
}));
