import { sameWiring } from "../../hardware/fixture.js";
import { loadFixture } from "../../hardware/fixture-file.js";
import { SHIELD_FILES } from "../../hardware/shield.js";
import { OPEN_OPTIONS } from "../../options/bench.js";
import { packagePath } from "../../package/files.js";
import { connections, shieldText, wiringText } from "../../reports/bench-text.js";
import { paragraphs } from "../../reports/text.js";
import { SCHEMA } from "../../results/records.js";
import { command } from "../command.js";
import { fixtureIn } from "../options/bench.js";
import { flagOf } from "../options/flags.js";

export const wiring = command({
  usage: "wiring",
  summary: "Print the hook-up table of a fixture, and where the shield's files are",
  examples: ["wiring", "wiring --fixture my-bench.json"],
  options: (parser) => parser.options({ fixture: flagOf(OPEN_OPTIONS, "fixture") }),
  async run(flags) {
    const fixture = await loadFixture(fixtureIn(flags));
    const shield = {
      hasBeenFabricated: false,
      isWiredSo: sameWiring(fixture, await loadFixture("uno")),
      gerbers: packagePath(SHIELD_FILES.gerbers),
      partsList: packagePath(SHIELD_FILES.partsList),
      picture: packagePath(SHIELD_FILES.picture),
      steps: packagePath(SHIELD_FILES.steps),
    };
    return {
      json: { schema: SCHEMA, fixture, connections: connections(fixture), shield },
      text: paragraphs(wiringText(fixture), shieldText(shield)),
    };
  },
});
