// The UE's key chain, laid out as in TS 33.501 figure 6.9.2.1.1-1: NH values go down, horizontal keys go right.

const CHAIN = { columns: 5, left: 50, column: 156, top: 26, row: 68, width: 94, height: 46 };
/** The steps that go right, and their labels. */
const SIDEWAYS = { horizontal: "horizontal", target_secret: "+ secret", seai: "+ ECDH" };
const ORIGINS = {
  initial: "comes straight from the core's key",
  horizontal: "comes horizontally from the key before it",
  vertical: "comes vertically from an NH, which only the core and the UE can make",
  rekeyed: "comes from a new K_AMF",
  mapped: "comes from a key that was mapped from another system",
  target_secret: "comes from the source's key for it and a secret of the target's",
  seai: "comes from the key before it and an ephemeral ECDH exchange",
  unknown: "comes from a step that the capture does not show",
  undescribed: "comes from a step that its variant does not describe",
};

/** A plug-in's step has its variant's name for an origin. */
const goesSideways = origin => Boolean(origin) && !["initial", "vertical", "rekeyed", "mapped", "unknown"].includes(origin);

/** A capture does not show every key, so its keys have no fingerprint. Each names its `core` key, its `ncc` and its `frame`. */
const keyId = key => key.fingerprint ?? key.name;

/** What the UE derived, by fingerprint; an NH also has its NCC, if its chain's start is known. */
function derivationsOf(entries, topology) {
  const simulators = topology.nodes.filter(node => node.role === "ue-sim").map(node => node.name);
  const derivations = new Map();
  let ncc;
  for (const { node, derivation } of entries) {
    if (derivation && simulators.includes(node) && !derivations.has(derivation.fingerprint)) {
      if (["k_gnb", "k_enb"].includes(derivation.key) && ["k_amf", "k_asme"].includes(derivation.parent)) ncc = 0;
      if (derivation.key === "nh" && ncc !== undefined) ncc = (ncc + 1) % 8;
      derivations.set(derivation.fingerprint, { ...derivation, ncc });
    }
  }
  return derivations;
}

/** A key's fingerprint, then its parent's, and so on up. */
function ancestry(fingerprint, derivations) {
  const line = [fingerprint];
  for (let step = derivations.get(fingerprint); step && line.length < 5; step = derivations.get(line.at(-1))) line.push(step.parent_fingerprint);
  return line;
}

/** Places the keys on a grid. Each box names the box that it comes from, and how. */
function chainOf(audit, derivations) {
  const boxes = [];
  const add = placed => boxes[boxes.push({ ...placed, id: boxes.length }) - 1];
  let [row, core, base, last] = [-1];
  for (const key of audit.chain ?? []) {
    const cellKey = { key, title: keyTitle(key), caption: key.cell };
    if (goesSideways(key.origin) && last) {
      const wraps = last.column === CHAIN.columns - 1;
      last = add({ ...cellKey, row: wraps ? ++row : row, column: wraps ? 2 : last.column + 1, from: last, how: key.origin });
      continue;
    }
    row++;
    if (key.name.startsWith("ck_ik")) {
      // In UMTS the core's key is the cell's too.
      core = base = last = add({ ...cellKey, row, column: 0, from: key.origin === "mapped" && core, how: "mapped" });
      continue;
    }
    const line = key.core ? [key.core] : ancestry(keyId(key), derivations);
    const ncc = key.ncc ?? derivations.get(line[1])?.ncc;
    const kAmf = line.map(id => (audit.core ?? []).find(each => keyId(each) === id)).find(Boolean);
    if (kAmf && kAmf !== core?.key) {
      core = add({ key: kAmf, title: keyTitle(kAmf), row, column: 0, from: kAmf.origin !== "initial" && core, how: kAmf.origin });
    }
    if (key.origin === "vertical" || key.origin === "rekeyed") {
      base = add(key.origin === "vertical"
        ? { title: "NH", caption: ncc === undefined ? "" : `NCC ${ncc}`, row, column: 1, from: base, how: "vertical", core }
        : { title: "K_gNB", caption: "temporary", row, column: 1, core });
      last = add({ ...cellKey, row, column: 2, from: base, how: "vertical" });
    } else {
      base = last = add({ ...cellKey, row, column: 1, core: kAmf && key.origin !== "unknown" && core });
    }
  }
  return boxes;
}

const keyTitle = key => key.name.replace(/^\w+/, kind => `${KEY_NAMES[kind]} `);
const centre = ({ row, column }) => [CHAIN.left + CHAIN.column * column, CHAIN.top + CHAIN.row * row];

function drawChain(boxes, chosen, choose) {
  const [, bottom] = centre(boxes.at(-1));
  const [right] = centre({ row: 0, column: Math.max(3, ...boxes.map(placed => placed.column)) });
  return chart(
    right + CHAIN.left, bottom + CHAIN.top, "The UE's key chain",
    boxes.map(placed => [placed.core && drawFromCore(placed), placed.from && drawDescent(placed)]),
    boxes.map(placed => drawKey(placed, chosen, choose)),
  );
}

function drawFromCore(placed) {
  const [[coreX, coreY], [x, y]] = [centre(placed.core), centre(placed)];
  const start = coreY === y ? coreX + CHAIN.width / 2 : coreX + 22;
  return svg("g", {}, coreY !== y && wire(`M${start} ${coreY + CHAIN.height / 2}V${y}`), arrow(start, y, x - CHAIN.width / 2, y));
}

function drawDescent(placed) {
  const [[fromX, fromY], [x, y]] = [centre(placed.from), centre(placed)];
  const [halfWidth, halfHeight] = [CHAIN.width / 2, CHAIN.height / 2];
  const name = SIDEWAYS[placed.how] ?? placed.how.replace("rekeyed", "re-keyed");
  const group = (...parts) => svg("g", { class: placed.how }, parts);
  if (fromY === y) {
    return group(arrow(fromX + halfWidth, y, x - halfWidth, y), placed.how in SIDEWAYS && label((fromX + x) / 2, y - 7, name, "faint hued"));
  }
  const column = placed.column === 0 ? x - 30 : x;
  const turn = y - halfHeight - 12;
  return group(
    wire(`M${column + fromX - x} ${fromY + halfHeight}V${turn}H${column}`),
    arrow(column, turn, column, y - halfHeight),
    label(column + 7, fromX === x ? y - halfHeight - 7 : turn - 2, name, "faint hued", "start"),
  );
}

function drawKey(placed, chosen, choose) {
  const [x, y] = centre(placed);
  const { key } = placed;
  const standing = key?.exposed ? "exposed" : key?.verdict === "unknown" ? "unknown" : key?.healed ? "healed" : "";
  const group = svg(
    "g", { class: classes(key ? "key" : "base", standing) },
    box(x, y, CHAIN.width, CHAIN.height),
    label(x, y - (key ? 7 : 2), placed.title, "strong"),
    label(x, y + (key ? 6 : 13), [shorten(placed.caption ?? "", standing ? 6 : 14), standing].filter(Boolean).join(" · "), "faint tag"),
    key && label(x, y + 18, key.fingerprint?.slice(0, 8) ?? `frame ${key.frame}`, "mono"),
  );
  const spoken = [placed.title, placed.caption, key?.origin, standing].filter(Boolean).join(", ");
  return key ? pressable(group, keyId(key), spoken, () => choose(keyId(key)), keyId(key) === chosen) : group;
}

function describeKey(key) {
  const origin = key.cell && key.origin && (ORIGINS[key.origin] ?? `comes from a step of the variant ${key.origin}`);
  const standing = key.exposed ? ` It is exposed${key.messages === undefined ? "" : `, and opens ${plural(key.messages, "recorded message")}`}:`
    : key.verdict === "unknown" ? ` Whether it is exposed is unknown, because ${key.unknown_because}.` : " It is not exposed.";
  return [html("strong", {}, keyTitle(key)), origin ? ` ${origin}.` : ".", standing, html("ul", {}, (key.steps ?? []).map(step => html("li", {}, step)))];
}

function verdict(audit, compromised) {
  const keys = audit.chain ?? [];
  const unknown = keys.filter(key => key.verdict === "unknown").length;
  const doubt = unknown ? `; ${unknown} unknown` : "";
  if (compromised.length === 0 || keys.length === 0) return keys.length ? plural(keys.length, "cell key") + doubt : "";
  const names = compromised.map(each => each.replace(/^(node|key) /, "")).join(" and ");
  return `Whoever holds ${names} can derive ${keys.filter(key => key.exposed).length} of ${plural(keys.length, "cell key")}${doubt}`;
}

function chainMermaid(boxes) {
  const lines = boxes.flatMap(placed => [
    `k${placed.id}["${mermaidText([placed.title, placed.caption, placed.key?.verdict === "unknown" && "unknown"].filter(Boolean).join(", "))}"]${placed.key?.exposed ? ":::exposed" : ""}`,
    placed.core && `k${placed.core.id} --> k${placed.id}`,
    placed.from && `k${placed.from.id} -- ${placed.how} --> k${placed.id}`,
  ]);
  return ["flowchart LR", ...lines.filter(Boolean), "classDef exposed fill:#fde7e8,stroke:#c5232f"].join("\n  ") + "\n";
}
