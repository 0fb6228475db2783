// Requires the first row to show a user's own handovers, and no others, while the background load makes many more.
// The user has ordered the manual's handover to gnb2, and then the one whose result is in the file that is named.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { ask, eventually, firstRowAfter, now, titled, valuesAt } from "./dashboard.js";

const result = JSON.parse(readFileSync(process.argv[2]));
const total = async () => Number((await ask("query", { query: "sum(akelab_handover_bytes_count)" }))[0].value[1]);

async function checkFirstRow() {
  for (const [title, expected] of Object.entries(firstRowAfter([result]))) {
    const { "xn_horizontal to gnb2": earlier, ...shown } = await valuesAt(titled(title), now());
    assert.deepEqual(shown, expected, title);
    assert.equal(earlier > 0, !title.endsWith("my last handover"), `${title} shows ${earlier} for the earlier handover`);
  }
}

await eventually(checkFirstRow);
const before = await total();
await eventually(async () => assert.ok((await total()) >= before + 5, "the background load makes no handovers"));
await checkFirstRow();
console.log(`ok  the first row shows ${result.micros} µs and ${result.bytes} bytes beside the background load`);
