/** Puts segbench's firmware on a board. */

import { SegbenchError } from "../errors/error.js";
import { serialCable } from "../hardware/discovery.js";
import { flash as writeImage } from "../hardware/flash/flash.js";
import { readImage } from "../hardware/image.js";
import type { Flashed } from "../hardware/public-types.js";
import type { FlashOptions } from "../options/tools.js";
import { checkOptions } from "./arguments.js";

export async function flash(given: FlashOptions): Promise<Flashed> {
  const { port, signal, onProgress } = checkOptions("flash", given);
  if (port === "") throw new SegbenchError("usage", "The port's name is empty.");
  return writeImage(await serialCable(port), await readImage(), { signal, onProgress });
}
