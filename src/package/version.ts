import { readVersion } from "./files.js";

export const VERSION: string = readVersion();
