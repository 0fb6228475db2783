// Requires sensible data of every panel below the first row, in a Compose lab that has background load and failures.
// With the argument "legacy" it checks the LTE and UMTS row, and the other panels that show those systems.
import assert from "node:assert/strict";
import { ask, eventually, expressionOf, now, rows, valuesAt } from "./dashboard.js";

const KINDS = ["xn_horizontal", "xn_vertical", "n2", "n2_rekey"];
const LEGACY_KINDS = ["x2_horizontal", "x2_vertical", "s1", "n26_to_lte", "n26_to_nr", "s3_to_umts", "s3_to_lte"];
const legacy = process.argv[2] === "legacy";

const has = (data, ...names) => names.forEach((name) => assert.ok(data[name] > 0, `${name} is missing or 0`));
const within = (data, least, most) =>
  Object.entries(data).forEach(([name, value]) => assert.ok(value >= least && value <= most, `${name} is ${value}`));

// What a panel must show beyond some positive value. Each takes its series by legend.
const of5g = {
  "Median latency": (data) => (has(data, ...KINDS), within(data, 50e-6, 1)),
  "Tail latency": (data) => KINDS.forEach((kind) => assert.ok(data[`${kind} p99`] >= data[`${kind} p90`])),
  "Bytes per handover": (data) => (has(data, ...KINDS), within(data, 20, 2000), assert.ok(data.n2 > data.xn_vertical)),
  "Handovers by kind": (data) => has(data, ...KINDS),
  "Horizontal against vertical derivations": (data) => has(data, "horizontal", "vertical"),
  "Bytes by link": (data) => has(data, "radio", "xn", "n2", "n3", "n11", "n12", "n13"),
  "TLS overhead by link": (data) => (has(data, "xn", "n2", "n12", "n13"), assert.ok(!("radio" in data))),
  Throughput: (data) => has(data, "uplink", "downlink"),
  "Injected faults": (data) => has(data, "dropped", "refused"),
  "Recoveries and discards": (data) => has(data, "fallback", "radio_failure"),
  "UEs per cell": (data) => assert.deepEqual(Object.keys(data).sort(), ["gnb1", "gnb2", "gnb3", "gnb4"]),
  "Node health": (data) => (within(data, 1, 1), has(data, "lab", "arpf", "ausf", "amf1", "upf1", "gnb4", "ue-sim")),
};

const ofLegacy = {
  "Median latency": (data) => (has(data, ...LEGACY_KINDS), within(data, 50e-6, 1)),
  "Bytes per handover": (data) => (has(data, ...LEGACY_KINDS), within(data, 20, 2000)),
  "Handovers by kind": (data) => has(data, ...LEGACY_KINDS),
  "TLS overhead by link": (data) => has(data, "x2", "s1", "iu", "n26", "s3"),
  "UEs per cell": (data) => ["enb1", "enb2", "rnc1"].forEach((cell) => assert.ok(cell in data, cell)),
  "Node health": (data) => (within(data, 1, 1), has(data, "mme1", "enb1", "enb2", "sgsn1", "rnc1")),
};
const expectations = legacy ? ofLegacy : of5g;

async function check(panel) {
  for (const target of panel.targets) {
    // Bars leave out what is still 0, but the series have to be there.
    const query = expressionOf(panel, target).replace(panel.type === "bargauge" ? / > 0$/ : "", "");
    assert.ok((await ask("query", { query })).length > 0, `no data for ${query}`);
  }
  const data = await valuesAt(panel, now());
  within(data, 0, Number.MAX_VALUE);
  assert.ok(Object.values(data).some((value) => value > 0), "all is 0");
  expectations[panel.title]?.(data);
  return data;
}

async function report(panel) {
  try {
    const series = Object.entries(await eventually(() => check(panel))).filter(([, value]) => value > 0);
    const shown = series.slice(-6).map(([name, value]) => `${name}=${Number(value.toPrecision(3))}`);
    console.log(`ok  ${panel.title}: ${shown.join(", ")}`);
  } catch (error) {
    console.log(`BAD ${panel.title}: ${error.message}`);
    process.exitCode = 1;
  }
}

const wanted = (row, panel) => (legacy ? row.collapsed || panel.title in expectations : !row.collapsed);
const chosen = rows.slice(1).flatMap((row) => row.panels.filter((panel) => wanted(row, panel)));
Object.keys(expectations).forEach((title) => assert.ok(chosen.some((panel) => panel.title === title), title));
await Promise.all(chosen.map(report));
