/** The virtual bench: the real firmware image on an emulated Uno, wired as the fixture says to a simulated chip. */

import type { Part } from "../chip/datasheet.js";
import { isMadeBy, type MarkedPart } from "../chip/marking.js";
import { sheetsFor } from "../chip/parts.js";
import { MC14543B } from "../chip/sheets/mc14543b.js";
import { MM74HC4543 } from "../chip/sheets/mm74hc4543.js";
import { type Fixture, mapPins } from "../hardware/fixture.js";
import { readImage } from "../hardware/image.js";
import type { Cable } from "../hardware/port.js";
import { CloneAdapter } from "./board/adapter.js";
import { bindingFor } from "./board/binding.js";
import { UNO } from "./board/board.js";
import { Machine } from "./board/machine.js";
import { UnoBridge } from "./board/uno-bridge.js";
import { SimulatedChip } from "./chip/chip.js";
import { parseChip } from "./chip/defects.js";
import { isComponentWord, parseComponents } from "./circuit/components.js";
import { Socket } from "./circuit/socket.js";

const UNO_PIN_COUNT = 22;

export interface VirtualBench {
  readonly cable: Cable;
  /** What the first chip is marked as. */
  readonly part: Part;
  readonly chipCount: number;
  /** Puts the next chip of the description in the socket, and after the last the first again. */
  nextChip(): void;
  insert(description: string): void;
}

/** The catalogue's die that a marking stands for. Another maker's part is played by one of its series. */
function partPlaying({ marking, maker }: MarkedPart): Part {
  const sheets = sheetsFor(marking);
  const own = sheets.find((part) => maker === null || isMadeBy(part, maker)) ?? sheets[0];
  return own ?? (/HC(?![FC])/i.test(marking) ? MM74HC4543 : MC14543B);
}

/** `description` is of one chip, or of several with semicolons between them. It may set components too. */
export async function virtualBench(
  description: string,
  fixture: Fixture,
  defaultChip?: MarkedPart | "empty",
): Promise<VirtualBench> {
  const chipFrom = (text: string): SimulatedChip => {
    const namesNoChip = text.split(/\s+/).every((word) => word === "" || isComponentWord(word));
    if (defaultChip === "empty") return new SimulatedChip(parseChip(namesNoChip ? "empty" : text));
    return new SimulatedChip(parseChip(text, defaultChip && partPlaying(defaultChip)));
  };
  const [firstText = "", ...otherTexts] = description.split(";");
  const first = chipFrom(firstText);
  const chips = [first, ...otherTexts.map(chipFrom)];
  const components = parseComponents(description, fixture.seriesOhms);
  const socket = new Socket(mapPins(fixture, UNO.pins), UNO_PIN_COUNT, first, components);
  const hasCloneAdapter = components.cloneLatencyMs > 0;
  const adapter = hasCloneAdapter ? new CloneAdapter(components.cloneLatencyMs) : new UnoBridge();
  const machine = new Machine({ model: UNO, image: await readImage(), socket, adapter, paced: "while-idle" });
  // Its bandgap is what makes one board another, as far as a calibration goes.
  const isUsualBoard = components.bandgapVolts === parseComponents("", 0).bandgapVolts;
  const benchName = isUsualBoard ? "virtual" : `virtual-${components.bandgapVolts}V`;
  return {
    cable: {
      path: "virtual",
      benchName,
      binding: bindingFor(machine),
      clock: machine,
      simulated: true,
      hasCloneAdapter,
    },
    part: first.design.part,
    chipCount: chips.length,
    nextChip() {
      chips.push(chips.shift() ?? first);
      socket.insert(chips[0] ?? first, machine.now() * 1e6);
    },
    insert: (text) => socket.insert(chipFrom(text), machine.now() * 1e6),
  };
}
