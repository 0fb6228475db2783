// The map: core functions above, cells below them, and under each cell its UEs.

const MAP = { width: 680, column: 150, coreY: 34, cellY: 166, nodeWidth: 92, nodeHeight: 44, chipRows: 3 };
const CORE_ORDER = ["upf", "amf", "ausf", "arpf", "mme", "sgsn"];
const ROLE_NAMES = { upf: "sessions", amf: "mobility", ausf: "authentication", arpf: "subscribers", mme: "LTE mobility", sgsn: "UMTS mobility" };
const CELL_CAPTIONS = { lte: "LTE, PCI", umts: "UMTS, code" };

/** `view` has the chosen UE, the compromises, and what to do when something is pressed. */
function drawNetwork(state, view) {
  const { nodes, cells } = state.topology;
  const core = CORE_ORDER.flatMap(role => nodes.filter(node => node.role === role));
  const gnbs = cells.map(cell => nodes.find(node => node.name === cell.name));
  const large = isLarge(state.topology);
  const width = Math.max(MAP.width, MAP.column * core.length, large ? GRID.column * gridColumns(cells) : MAP.column * gnbs.length);
  const place = (row, y) => row.map((node, index) => [node.name, { x: (width * (index + 0.5)) / row.length, y, index }]);
  const places = new Map([...place(core, MAP.coreY), ...place(gnbs, MAP.cellY)]);
  const dialled = new Set();
  const links = [...core, ...gnbs]
    .flatMap(node => (node.links ?? []).map(link => ({ ...link, from: node.name })))
    .filter(link => places.has(link.peer))
    // Core functions that dial each other have one link.
    .filter(link => !dialled.has(`${link.peer} ${link.from}`) && dialled.add(`${link.from} ${link.peer}`))
    .sort((a, b) => (b.kind === "n3") - (a.kind === "n3"));
  const residents = cells.map(cell => state.ues.filter(ue => ue.cell === cell.name).sort((a, b) => byName(a.ue, b.ue)));
  const rows = Math.min(MAP.chipRows, Math.max(1, ...residents.map(ues => Math.ceil(ues.length / 2))));
  // Links that pass over other core functions need room above them.
  const spans = links.map(link => [places.get(link.from), places.get(link.peer)]).filter(ends => ends.every(end => end.y === MAP.coreY));
  const above = Math.max(0, ...spans.map(([from, to]) => Math.abs(from.index - to.index)).filter(span => span > 1).map(span => 8 * span + 6));
  const grid = large && drawGrid(state, links, width, view);
  const lines = links.filter(link => !large || [link.from, link.peer].every(end => places.get(end).y === MAP.coreY));
  const map = chart(
    width, above + (large ? grid.height : MAP.cellY + (view.move ? 66 : 36) + 25 * rows), "The network",
    lines.map(link => drawLink(link, places.get(link.from), places.get(link.peer), view)),
    core.map(node => drawNode(node, places.get(node.name), ROLE_NAMES[node.role], view)),
    large ? grid.parts : cells.map((cell, index) => drawCell(cell, gnbs[index], places.get(cell.name), residents[index], view)),
  );
  map.viewBox.baseVal.y = -above;
  return map;
}

const linkId = link => `link ${link.from}-${link.peer}`;
const isServing = (cell, view) => view.ue?.cell === cell.name && view.ue.state === "connected";
const cellCaption = (cell, length) => shorten(cell.address ?? (cell.behaviour === "honest" ? `${CELL_CAPTIONS[cell.rat] ?? "PCI"} ${cell.pci}` : cell.behaviour), length);
const byName = (a, b) => a.localeCompare(b, "en", { numeric: true });

function drawLink(link, from, to, view) {
  const level = from.y === to.y;
  const bow = level && Math.abs(from.index - to.index) > 1 ? (from.y === MAP.cellY ? -84 : -56 - 16 * Math.abs(from.index - to.index)) : 0;
  const edge = level ? 0 : MAP.nodeHeight / 2;
  const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
  const path = wire(`M${from.x} ${from.y - edge}Q${x} ${y + bow} ${to.x} ${to.y + edge}`);
  const marked = view.compromised.includes(linkId(link));
  // The user plane and its control carry no keys, so they give way where space is short.
  const plain = link.kind === "n3" || (link.kind === "n11" && bow !== 0);
  const group = svg("g", { class: classes(plain ? "n3" : link.kind, !link.up && "down", marked && "exposed") }, path);
  if (plain) return group;
  // An arc's label sits off its middle, where a node or another link may be.
  const along = bow && from.y === MAP.cellY ? 0.3 : 0.5;
  const [labelX, labelY] = [from.x + (to.x - from.x) * along, y + 2 * along * (1 - along) * bow];
  return fill(group, {}, [drawLinkTag(link, labelX, labelY, view)]);
}

function drawLinkTag(link, x, y, view) {
  const [name, title] = [linkId(link), linkName(link.kind)];
  const marked = view.compromised.includes(name);
  const tag = svg("g", { class: marked ? "exposed" : undefined }, box(x, y, 32, 18, 9), label(x, y + 4, title, "faint hued"));
  const spoken = `Compromise the ${title} link between ${link.from} and ${link.peer}`;
  return pressable(tag, name, spoken, () => view.toggle(name), marked);
}

function drawNode(node, { x, y }, caption, view, serving, size = { width: MAP.nodeWidth, height: MAP.nodeHeight }) {
  const name = `node ${node.name}`;
  const marked = view.compromised.includes(name);
  const group = svg(
    "g", { class: classes(!node.up && "down", marked ? "exposed" : serving && "serving") },
    svg("title", {}, node.contexts === undefined ? node.name : `${node.name} holds ${plural(node.contexts, "context")}`),
    box(x, y, size.width, size.height),
    label(x, y - 2, shorten(node.name, Math.floor(size.width / 7.5)), "strong"),
    label(x, y + 13, marked ? "compromised" : node.up ? caption : "down", "faint tag"),
  );
  return pressable(group, name, `Compromise ${node.name}`, () => view.toggle(name), marked);
}

function drawCell(cell, node, place, ues, view) {
  const serving = isServing(cell, view);
  const caption = node.contexts > 1 ? plural(node.contexts, "UE") : cellCaption(cell, 16);
  const top = place.y + (view.move ? 72 : 42);
  const first = [...ues.filter(ue => ue.ue === view.ue?.ue), ...ues.filter(ue => ue.ue !== view.ue?.ue)].slice(0, 2 * MAP.chipRows);
  const shown = ues.filter(ue => first.includes(ue));
  return [
    drawNode(node, place, caption, view, serving),
    view.move && drawMove(cell.name, place, serving, view),
    shown.map((ue, index) => {
      const alone = index === shown.length - 1 && index % 2 === 0;
      return drawChip(ue, place.x + (alone ? 0 : index % 2 ? 35 : -35), top + 25 * Math.floor(index / 2), view);
    }),
  ];
}

/** The step that a cell's button orders, and its words. */
function moveOf(serving, view) {
  return {
    connected: ["handover", serving ? "Change key here" : "Hand over here"],
    idle: ["service_request", "Connect here"],
  }[view.ue?.state] ?? ["register", "Register here"];
}

function drawMove(cell, { x, y }, serving, view) {
  const [, text] = moveOf(serving, view);
  return moveButton(svg("g", { class: "move", "aria-disabled": view.busy }, box(x, y + 42, 116, 24, 6), label(x, y + 46, text)), cell, serving, view);
}

function moveButton(button, cell, serving, view) {
  const [step, text] = moveOf(serving, view);
  return pressable(fill(button, {}, [svg("title", {}, text)]), `move ${cell}`, `${text}: ${cell}`, () => view.move(step, cell));
}

function drawChip(ue, x, y, view) {
  const chosen = ue.ue === view.ue?.ue;
  const chip = svg(
    "g", { class: classes(chosen && "chosen", ue.state === "idle" && "idle") },
    svg("title", {}, `${ue.ue}, ${ue.state}`), box(x, y, 66, 20, 10), label(x, y + 4, shorten(ue.ue, 8)),
  );
  return pressable(chip, `ue ${ue.ue}`, `Choose ${ue.ue}, ${ue.state} in ${ue.cell}`, () => view.choose(ue.ue), chosen);
}
