// Checks the Grafana files, and the manifests that `kubectl kustomize` renders, with no Grafana and no cluster.
// The schemas are made from the types that the two projects publish; an unknown field is an error.
import Ajv from "ajv";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createGenerator } from "ts-json-schema-generator";
import YAML from "yaml";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const read = (file) => readFileSync(path(`../../${file}`), "utf8");
const ajv = new Ajv({ strict: false, allErrors: true });
const generators = new Map();

function schemaOf(file, type) {
  if (!generators.has(file)) {
    generators.set(file, createGenerator({ path: path(file), skipTypeCheck: true, jsDoc: "none", expose: "all" }));
  }
  return generators.get(file).createSchema(type);
}

function check(what, value, schema) {
  const validate = ajv.compile(schema);
  assert.ok(validate(value), `${what}: ${JSON.stringify(validate.errors, null, 1)}`);
}

// Grafana fills a panel's missing options with their defaults.
const withoutRequired = (schema) =>
  JSON.parse(JSON.stringify(schema, (key, value) => (key === "required" && Array.isArray(value) ? undefined : value)));

const object = (required, properties) => ({ type: "object", additionalProperties: false, required, properties });
const [string, boolean] = [{ type: "string" }, { type: "boolean" }];

function checkDashboard() {
  const { panels: shown, ...settings } = JSON.parse(read("monitoring/grafana/akelab.json"));
  const panels = shown.flatMap((panel) => (panel.panels ? [{ ...panel, panels: [] }, ...panel.panels] : [panel]));
  check("the dashboard", settings, schemaOf("types.ts", "dashboard"));
  for (const panel of panels) {
    check(panel.title, panel, schemaOf("types.ts", panel.type === "row" ? "row" : "panel"));
    if (panel.type !== "row") {
      const options = withoutRequired(schemaOf("types.ts", `${panel.type}Options`));
      check(`the options of ${panel.title}`, panel.options, options);
      check(`the style of ${panel.title}`, panel.fieldConfig.defaults.custom ?? {}, schemaOf("types.ts", "graphStyle"));
    }
  }
  return panels.length;
}

// Grafana publishes no types for provisioning, so these two follow its documentation.
function checkProvisioning() {
  const file = (list, item) =>
    object(["apiVersion", list], { apiVersion: { const: 1 }, [list]: { type: "array", minItems: 1, items: item } });
  const source = object(["name", "type", "access"], {
    name: string,
    uid: string,
    type: string,
    access: { enum: ["proxy", "direct"] },
    url: string,
    isDefault: boolean,
    editable: boolean,
    jsonData: object([], { timeInterval: string }),
  });
  const provider = object(["name", "options"], {
    name: string,
    type: { const: "file" },
    disableDeletion: boolean,
    options: object(["path"], { path: string }),
  });
  check("datasources.yml", YAML.parse(read("monitoring/grafana/datasources.yml")), file("datasources", source));
  check("dashboards.yml", YAML.parse(read("monitoring/grafana/dashboards.yml")), file("providers", provider));
}

// Grafana passes over a setting that it does not know, so those that decide access and downloads are held to their sections.
function checkSettings() {
  const settings = {};
  let section;
  for (const line of read("monitoring/grafana/grafana.ini").split("\n").filter((text) => /^[^#]/.test(text))) {
    if (line.startsWith("[")) section = settings[line.slice(1, -1)] = {};
    else Object.assign(section, Object.fromEntries([line.split(" = ")]));
  }
  assert.deepEqual(settings["auth.anonymous"], { enabled: "true", org_role: "Viewer" });
  assert.equal(settings.users.viewers_can_edit, "true");
  assert.equal(settings.plugins.preinstall_disabled, "true");
}

function checkManifests(folder) {
  const rendered = execFileSync("kubectl", ["kustomize", path(`../../${folder}`)], { encoding: "utf8" });
  const manifests = YAML.parseAllDocuments(rendered).map((document) => document.toJS());
  for (const manifest of manifests) {
    const group = manifest.apiVersion.includes("/") ? manifest.apiVersion.split(/[./]/)[0] : "core";
    const schema = schemaOf(`node_modules/kubernetes-types/${group}/v1.d.ts`, manifest.kind);
    check(`${manifest.kind} ${manifest.metadata.name}`, manifest, schema);
  }
  checkReferences(manifests);
  return manifests.length;
}

// Every ConfigMap and Secret that a pod names is rendered, or is one that the credentials job may write.
function checkReferences(manifests) {
  const known = new Set(manifests.map((manifest) => manifest.metadata.name));
  const rules = manifests.find((manifest) => manifest.kind === "Role").rules;
  rules.flatMap((rule) => rule.resourceNames ?? []).forEach((name) => known.add(name));
  JSON.stringify(manifests, (key, value) => {
    const name = key === "secretName" ? value : ["configMap", "secretKeyRef"].includes(key) && value.name;
    assert.ok(!name || known.has(name), `nothing makes ${name}`);
    return value;
  });
}

// An editor that uses the published schema finds nothing wrong with the examples.
function checkScenarios() {
  const schema = JSON.parse(read("scenarios/scenario.schema.json"));
  const files = readdirSync(path("../../scenarios"), { recursive: true }).filter((file) => file.endsWith(".yaml"));
  files.forEach((file) => check(file, YAML.parse(read(`scenarios/${file}`), { merge: true }), schema));
  assert.ok(!ajv.validate(schema, { steps: [{ handover: { ue: "ue1", too: "gnb2" } }] }), "a misspelt field passes");
}

checkScenarios();
checkProvisioning();
checkSettings();
const [base, overlay] = ["k8s", "k8s-legacy"].map(checkManifests);
console.log(`schemas: ${checkDashboard()} panels, and ${base} manifests (${overlay} with the overlay), are valid`);
