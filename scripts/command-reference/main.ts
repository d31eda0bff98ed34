/** `npm run docs:commands`: writes docs/commands.md anew, from what the commands declare to the parser. */
import { writeFileSync } from "node:fs";
import { commandReference } from "./page.js";

writeFileSync(new URL("../../docs/commands.md", import.meta.url), await commandReference());
