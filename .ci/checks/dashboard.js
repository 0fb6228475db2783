// Asks the Compose lab's Prometheus what Grafana would ask it, and names each series as Grafana would.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

export const SCRAPE_SECONDS = 5;
export const RATE_SECONDS = 4 * SCRAPE_SECONDS;

const dashboard = JSON.parse(readFileSync(new URL("../../monitoring/grafana/akelab.json", import.meta.url)));

/** The rows in order, each with its panels. */
export const rows = [];
for (const panel of dashboard.panels) {
  if (panel.type === "row") rows.push({ ...panel, panels: [...panel.panels] });
  else rows.at(-1).panels.push(panel);
}
export const panels = rows.flatMap((row) => row.panels);

export const now = () => Date.now() / 1000;
export const sleepUntil = (time) => sleep(Math.max(0, time - now()) * 1000);

/** The seconds between a panel's points, in the dashboard's own time range. */
export const stepOf = (panel) => (panel.interval ? parseInt(panel.interval) : SCRAPE_SECONDS);

export async function ask(endpoint, parameters) {
  const answer = await (await fetch(`http://127.0.0.1:9090/api/v1/${endpoint}?${new URLSearchParams(parameters)}`)).json();
  assert.equal(answer.status, "success", answer.error);
  return answer.data.result;
}

export const expressionOf = (panel, target) =>
  target.expr.replaceAll("$__rate_interval", `${RATE_SECONDS}s`).replaceAll("$__interval", `${stepOf(panel)}s`);

// A lone bar shows no name unless it has a display name, so a bar's legend does not count.
function nameOf(panel, target, labels) {
  const override = panel.fieldConfig.overrides.find(({ matcher }) => matcher.options === target.refId);
  const displayName = override?.properties[0].value ?? panel.fieldConfig.defaults.displayName;
  const pattern = panel.type === "bargauge" ? displayName : target.legendFormat;
  assert.ok(pattern, "a series has no name");
  return pattern.replace(/{{(\w+)}}|\$\{__field\.labels\.(\w+)}/g, (_, inLegend, inName) => {
    assert.ok(labels[inLegend ?? inName], `a series lacks a label of '${pattern}'`);
    return labels[inLegend ?? inName];
  });
}

async function byName(panel, endpoint, parameters, read) {
  const data = {};
  for (const target of panel.targets) {
    for (const series of await ask(endpoint, { query: expressionOf(panel, target), ...parameters })) {
      const name = nameOf(panel, target, series.metric);
      assert.ok(!(name in data), `two series are named ${name}`);
      data[name] = read(series);
    }
  }
  return data;
}

/** Each series's value at one time. */
export const valuesAt = (panel, time) => byName(panel, "query", { time }, ({ value }) => Number(value[1]));

/** Each series's points between two times. */
export const pointsBetween = (panel, start, end) =>
  byName(panel, "query_range", { start, end, step: stepOf(panel) }, ({ values }) => values.map(([, value]) => Number(value)));

/** Runs a check until it passes, since data comes a scrape or two after the steps. */
export async function eventually(check) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await check();
    } catch (error) {
      if (attempt === 90) throw error;
      await sleep(2000);
    }
  }
}

export const between = (value, least, most, what) =>
  assert.ok(value >= least && value <= most, `${what} is ${value}, and not from ${least} to ${most}`);

export function titled(title) {
  const panel = panels.find((candidate) => candidate.title === title);
  assert.ok(panel, `no panel is titled ${title}`);
  return panel;
}

/** What the first row has to show, by title, after the handovers that gave these results. */
export function firstRowAfter(results) {
  const name = (result) => `${result.kind} to ${result.cell}`;
  const each = (chosen, value) => Object.fromEntries(chosen.map((result) => [name(result), value(result)]));
  const last = results.slice(-1);
  return {
    "Latency of my last handover": each(last, (result) => result.micros / 1e6),
    "Bytes of my last handover": each(last, (result) => result.bytes),
    "Warm-up in my last handover": each(last, (result) => (result.warm ? 1 : 0)),
    "My handovers": each(results, (result) => results.filter((other) => name(other) === name(result)).length),
    "Latest latency by kind and cell": each(results, (result) => result.micros / 1e6),
    "Latest bytes by kind and cell": each(results, (result) => result.bytes),
  };
}
