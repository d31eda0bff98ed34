/** The options that say who made an attempt or a decision. */
import { type OptionsOf, text } from "./declaration.js";

export const IDENTITY_OPTIONS = {
  /** Your login name, unless given. */
  operator: text({ help: "Whose name goes on the record [default: your login name]", label: "Your name" }),
  /** This computer's name, unless given. */
  station: text({ help: "Which station goes on the record [default: this computer's name]" }),
};
export interface Identity extends OptionsOf<typeof IDENTITY_OPTIONS> {}
