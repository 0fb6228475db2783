// Orders exactly one handover in a new lab that has no background load, and requires the right value of every panel.
// Then it orders one of each other kind. The lab is that of postgres-legacy.env, and `up --wait` has only just returned.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import YAML from "yaml";
import * as dashboard from "./dashboard.js";

const { ask, between, now, panels, pointsBetween, sleepUntil, stepOf, titled, valuesAt } = dashboard;
const { RATE_SECONDS, SCRAPE_SECONDS } = dashboard;
const targets = YAML.parse(readFileSync(new URL("../../compose/postgres-legacy/targets.yml", import.meta.url), "utf8"));
const nodes = targets.map((target) => target.labels.node);
const FRAMED_LINKS = ["radio", "xn", "x2", "n2", "s1", "iu", "n3"];
// Prometheus does not stretch a rate back before a counter's zero, so a first event may have only 3/4 of its area. One
// that comes just after a series's first sample may have more than all of it.
const AREA = [0.7, 1.35];
const HEAT_MAPS = {
  "Latency of Xn, horizontal": ["xn_horizontal"],
  "Latency of Xn, vertical": ["xn_vertical"],
  "Latency of N2": ["n2"],
  "Latency of N2 with a new K_AMF": ["n2_rekey"],
  "Latency of X2": ["x2_horizontal", "x2_vertical"],
  "Latency of S1": ["s1"],
  "Latency of N26, between 5G and LTE": ["n26_to_lte", "n26_to_nr"],
  "Latency of S3, between LTE and UMTS": ["s3_to_umts", "s3_to_lte"],
};

function order(line) {
  const began = now();
  const command = `compose exec -T lab akelab ${line} --json --trace`.split(" ");
  return { ...JSON.parse(execFileSync("docker", command)), began, ended: now() };
}

const sum = (values) => values.reduce((a, b) => a + b, 0);
const above0 = (data) => Object.fromEntries(Object.entries(data).filter(([, value]) => value !== 0));
const mapValues = (data, change) => Object.fromEntries(Object.entries(data).map(([name, value]) => [name, change(value)]));
// The cores' heartbeats to the UPF go on whatever a user does.
const withoutHeartbeats = (data) => Object.fromEntries(Object.entries(data).filter(([name]) => !name.startsWith("n11")));

/** Each name, and no other, has its amount within these factors. */
function near(data, amounts, least, most) {
  assert.deepEqual(Object.keys(data).sort(), Object.keys(amounts).sort());
  Object.entries(amounts).forEach(([name, amount]) => between(data[name], least * amount, most * amount, name));
}

const registration = order("register ue1 --cell gnb1");
// The registration has to leave the rates' windows first, and the last minute before the panels are read.
await sleepUntil(registration.ended + RATE_SECONDS + 1);
const handover = order("handover ue1 --to gnb2");
const time = Math.max(registration.ended + 61, handover.ended + RATE_SECONDS + SCRAPE_SECONDS);
await sleepUntil(time);

const bounds = (await ask("query", { query: "count by (le) (akelab_procedure_duration_seconds_bucket)" }))
  .map(({ metric }) => Number(metric.le.replace("+Inf", "Infinity")))
  .sort((a, b) => a - b);
// A result's time is cut to whole microseconds.
const secondsOf = (result) => (result.micros + 0.5) / 1e6;

/** Where Prometheus puts a quantile of the one handover: that far through its bucket. */
function quantile(share) {
  const bucket = bounds.findIndex((bound) => bound >= secondsOf(handover));
  return bounds[bucket - 1] + share * (bounds[bucket] - bounds[bucket - 1]);
}

function framesBy(name, amount) {
  const totals = {};
  for (const { frame } of handover.trace.filter((event) => event.frame)) {
    totals[name(frame)] = (totals[name(frame)] ?? 0) + amount(frame);
  }
  return totals;
}

/** The area under each line of a rate, which is how much happened. */
async function areas(panel, from) {
  const points = await pointsBetween(panel, from.began, time);
  assert.ok(Object.keys(points).length > 0, "it has no line, not even at 0");
  return above0(withoutHeartbeats(mapValues(points, (values) => sum(values) * stepOf(panel))));
}

/** Each handover is in the heat map once, wherever the columns begin. */
async function checkHeatMap(panel, results, end) {
  const own = results.filter((result) => HEAT_MAPS[panel.title].includes(result.kind));
  for (let shift = 0; shift < stepOf(panel); shift++) {
    const columns = await pointsBetween(panel, end - shift - 20 * stepOf(panel), end - shift);
    assert.equal(Object.keys(columns).length, bounds.length);
    for (const [le, counts] of Object.entries(columns)) {
      const expected = own.filter((result) => le === "+Inf" || secondsOf(result) <= Number(le)).length;
      assert.equal(sum(counts), expected, `the handovers up to ${le} s`);
    }
  }
}

const shows = (expected) => async (panel) => assert.deepEqual(await valuesAt(panel, time), expected);
const showsNear = (expected, least, most) => async (panel) =>
  near(withoutHeartbeats(await valuesAt(panel, time)), expected, least, most);
const totals = (amounts, from = handover) => async (panel) => near(await areas(panel, from), amounts, ...AREA);
const perNode = (names, value) => Object.fromEntries(names.map((name) => [name, value]));

const checks = {
  ...mapValues(dashboard.firstRowAfter([handover]), shows),
  "Time since my last handover": async (panel) =>
    between((await valuesAt(panel, time))["xn_horizontal to gnb2"], time - handover.ended, time - handover.began, "its age"),
  "Median latency": showsNear({ xn_horizontal: quantile(0.5) }, 0.9999, 1.0001),
  "Tail latency": showsNear({ "xn_horizontal p90": quantile(0.9), "xn_horizontal p99": quantile(0.99) }, 0.9999, 1.0001),
  "Bytes per handover": shows({ xn_horizontal: handover.bytes }),
  ...mapValues(HEAT_MAPS, () => (panel) => checkHeatMap(panel, [handover], time)),
  "Handovers by kind": totals({ xn_horizontal: 1 }),
  "Horizontal against vertical derivations": totals({ horizontal: 1 }),
  "Failed handovers by cause": shows({}),
  "Bytes by link": totals(framesBy((frame) => frame.link, (frame) => frame.bytes)),
  // `increase` stretches 55 s of samples to the minute.
  "Bytes by message": showsNear(framesBy((frame) => `${frame.link} ${frame.message}`, (frame) => frame.bytes), 0.99, 1.21),
  // The JDK's TLS 1.3 record has a header of 5 octets, a type of 1, padding of 16 and a tag of 16.
  "TLS overhead by link": async (panel) => {
    // gRPC's pings keep adding to the core's links.
    const framed = Object.entries(await areas(panel, handover)).filter(([link]) => FRAMED_LINKS.includes(link));
    const records = framesBy((frame) => frame.link, (frame) => (frame.link === "radio" ? 0 : 38));
    near(Object.fromEntries(framed), above0(records), ...AREA);
  },
  Registrations: totals({ success: 1 }, registration),
  "Failed registrations by cause": shows({}),
  Resynchronisations: shows({}),
  "Life-cycle procedures": totals({}),
  "Re-establishments": shows({}),
  "Other failures by cause": shows({}),
  Throughput: shows({ uplink: 0, downlink: 0 }),
  Packets: shows({ uplink: 0, downlink: 0, "over the bit rate": 0 }),
  "UEs with a PDU session": shows({ upf1: 0 }),
  "Injected faults": shows({}),
  "Recoveries and discards": shows({}),
  // On a busy machine a link's set-up may time out while the lab starts.
  "Link trouble": async (panel) => shows(await valuesAt(panel, handover.began))(panel),
  "UEs per cell": shows({ ...perNode(nodes.filter((name) => /^(gnb|enb|rnc)/.test(name)), 0), gnb2: 1 }),
  "Node health": shows(perNode(nodes, 1)),
  "Heap in use": showsNear(perNode(nodes, 2 ** 20), 1, 256),
};

async function run(title, check) {
  try {
    await check(titled(title));
    console.log(`ok  ${title}`);
  } catch (error) {
    console.log(`BAD ${title}: ${error.message}`);
    process.exitCode = 1;
  }
}

console.log(`After one handover of ${handover.micros} µs and ${handover.bytes} bytes:`);
assert.deepEqual(Object.keys(checks).sort(), panels.map((panel) => panel.title).sort(), "each panel needs a check");
for (const [title, check] of Object.entries(checks)) await run(title, check);

const others = ["gnb3", "gnb4 --via n2", "gnb1 --rekey", "enb1", "enb2", "enb1", "enb2 --via s1", "rnc1", "enb1", "gnb1"];
const results = [handover, ...others.map((target) => order(`handover ue1 --to ${target}`))];
assert.deepEqual(results.map((result) => result.kind).sort(), Object.values(HEAT_MAPS).flat().sort());
// A column that ends this much later has the last handover, however it is shifted.
const end = results.at(-1).ended + SCRAPE_SECONDS + stepOf(titled("Latency of S1")) + 1;
await sleepUntil(results.at(-1).ended + SCRAPE_SECONDS + 2);

console.log("After one of each kind:");
for (const [title, expected] of Object.entries(dashboard.firstRowAfter(results))) {
  await run(title, async (panel) => assert.deepEqual(await valuesAt(panel, now()), expected));
}
for (const title of Object.keys(HEAT_MAPS)) await run(title, (panel) => checkHeatMap(panel, results, end));
