import { begunPartsContract } from "../../support/begun-parts-contract.js";
import { scratch } from "../../support/cli.js";

begunPartsContract(() => scratch()("s.db"));
