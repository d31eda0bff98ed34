/** What only a process shows of a store in a file. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { exec, ROOT } from "../../support/cli.js";
import { copyOfVersion2 } from "../../support/store-contract.js";

it("can be opened and closed far more often than a process may have files open", async () => {
  const script = `
    import { openStore } from "${pathToFileURL(join(ROOT, "dist/index.js"))}";
    for (let round = 0; round < 400; round++) {
      const store = await openStore({ db: process.argv[1] });
      await store.lots();
      await store.close();
    }`;
  const node = [process.execPath, "--input-type=module", "--eval", script, copyOfVersion2()];
  expect(await exec("sh", ["-c", 'ulimit -n 256; exec "$@"', "sh", ...node])).toMatchObject({ code: 0, stderr: "" });
});
