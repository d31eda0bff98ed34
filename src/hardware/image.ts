/** Firmware images. */
import { readFile } from "node:fs/promises";
import intelHex from "intel-hex";
import { packagePath } from "../package/files.js";

export async function readImage(path: string = packagePath("firmware/segbench-atmega328p.hex")): Promise<Uint8Array> {
  return intelHex.parse(await readFile(path)).data;
}
