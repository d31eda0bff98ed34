/** The options of `qualify`. */
import { OPEN_OPTIONS } from "./bench.js";
import { file, type OptionsOf } from "./declaration.js";
import { IDENTITY_OPTIONS } from "./identity.js";
import { PART_OPTIONS } from "./part.js";

const { signal, port, virtual, fixture, baud, bench, db } = OPEN_OPTIONS;

export const QUALIFY_OPTIONS = {
  ...{ signal, port, virtual, fixture, baud, bench, db },
  /** What the good chip is marked as. The guide is asked, unless it is given. */
  part: { ...PART_OPTIONS.part, help: "What the good chip is marked as [default: asked]" },
  maker: PART_OPTIONS.maker,
  /** Your login name, unless given. */
  operator: IDENTITY_OPTIONS.operator,
  /** The path or the content of what an earlier call saved. */
  resume: file(),
};
export interface QualifyOptions extends OptionsOf<typeof QUALIFY_OPTIONS> {}
