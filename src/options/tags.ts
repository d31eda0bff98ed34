/** The option of the calls whose results and attempts can carry a script's own conditions. */
import { type OptionsOf, ofKind } from "./declaration.js";

export const TAG_OPTIONS = {
  /** Conditions of your own, such as `{ celsius: 85 }`. They are kept as text. */
  tags: ofKind<Readonly<Record<string, string | number | boolean>>>("tags", {
    help: "NAME=VALUE to keep with the result, such as celsius=85; may be repeated",
    flag: "tag",
    cameLater: true,
  }),
};
export interface TagOptions extends OptionsOf<typeof TAG_OPTIONS> {}
