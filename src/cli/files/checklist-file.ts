/** The file of `qualify`, which is replaced whole after each step. */
import { existsSync, realpathSync, statSync } from "node:fs";
import { SegbenchError } from "../../errors/error.js";
import { draftBeside } from "./output-file.js";
import { requireSafeToOverwrite } from "./overwrite-guard.js";

export interface ChecklistFile {
  /** Its path, if it has content. The library refuses any that is not its own, before anything is saved. */
  readonly resume: string | undefined;
  save(content: object): void;
}

export function checklistFile(path: string): ChecklistFile {
  const stats = existsSync(path) ? statSync(path) : undefined;
  if (stats && !stats.isFile()) throw new SegbenchError("usage", `${path} is no ordinary file.`);
  if (!stats?.size) requireSafeToOverwrite(path, []);
  const target = stats ? realpathSync(path) : path;
  const save = (content: object): void => {
    const draft = draftBeside(target);
    try {
      draft.write(`${JSON.stringify(content)}\n`);
      draft.closeAs(target);
    } finally {
      draft.discard();
    }
  };
  return { resume: stats?.size ? path : undefined, save };
}
