// A step's messages as a ladder, and the fields of each.

const LADDER = { width: 680, lane: 112, margin: 62, top: 40, frameRow: 29, otherRow: 22, mostRows: 1000 };
/** The first messages of procedures, by which events are cut that no step marks. */
const OPENERS = /^(radio (RRC(Setup|Connection)Request|.*(SessionEstablishment|Deregistration|Detach)Request|SEAICommand)|(xn|x2) HandoverRequest|\w+ (Handover|Relocation)Required|\w+ UEContextReleaseRequest)$/;
const LANE_ORDER = { "ue-sim": 0, gnb: 1, enb: 1, rnc: 1, amf: 2, mme: 2, sgsn: 2, upf: 3, ausf: 4, arpf: 5 };

/** Cuts a UE's entries at the marks of its steps. What lies outside every step, the lab did unaided. */
function episodesOf(entries) {
  const episodes = [];
  let pending = [];
  const addUnaided = events => episodes.push(...proceduresOf(events).filter(own => own.some(event => event.frame)).map(own => ({ events: own })));
  for (const entry of entries) {
    if (entry.step) {
      addUnaided(pending.filter(event => event.time_unix_nanos < entry.step.start_unix_nanos));
      episodes.push({ mark: entry.step, events: pending.filter(event => event.time_unix_nanos >= entry.step.start_unix_nanos) });
      pending = [];
    } else {
      pending.push(entry);
    }
  }
  addUnaided(pending);
  return episodes;
}

/** A key that a node derives just before it opens a procedure belongs to that procedure. */
function proceduresOf(events) {
  const parts = [[]];
  for (const event of events) {
    if (event.frame && OPENERS.test(`${event.frame.link} ${event.frame.carries ?? event.frame.message}`)) {
      const last = parts.at(-1);
      parts.push(last.splice(last.findLastIndex(each => !each.derivation || each.node !== event.node) + 1));
    }
    parts.at(-1).push(event);
  }
  return parts;
}

function episodeTitle({ mark, events }) {
  if (!mark) {
    const { node, frame } = events.find(event => event.frame);
    return `from ${frame.carries ?? frame.message} of ${node}`;
  }
  const name = mark.step.replaceAll("_", " ").replace(/\b(nh|guti|n2)\b/, word => word.toUpperCase()).replace(/^xn/, "Xn");
  const place = mark.ok && { handover: " to ", register: " in ", service_request: " in " }[mark.step];
  return name + (place ? place + mark.cell : "") + (mark.kind ? ` (${KIND_NAMES[mark.kind] ?? mark.kind})` : "") + (mark.ok ? "" : ", failed");
}

function episodeSummary({ mark, events }) {
  if (!mark) {
    const frames = events.filter(event => event.frame);
    return `${plural(frames.length, "message")} · ${plural(frames.reduce((sum, event) => sum + event.frame.bytes, 0), "byte")}`;
  }
  const figures = [plural(mark.messages, "message"), plural(mark.bytes, "byte"), mark.micros && duration(mark.micros) + (mark.warm ? "" : " (cold: includes JVM warm-up)")];
  return mark.ok ? figures.filter(Boolean).join(" · ") : [mark.reason, mark.next_step].filter(Boolean).join(". ");
}

/** The lanes, and a row for each frame, main key, note and failure. */
function ladderOf(episode, topology) {
  const roles = new Map([["ue", "ue-sim"], ...topology.nodes.map(node => [node.name, node.role])]);
  const party = node => (roles.get(node) === "ue-sim" ? "ue" : node);
  const rows = episode.events
    .filter(event => !event.derivation || event.derivation.key in KEY_NAMES)
    .slice(0, LADDER.mostRows)
    .map(event => ({ ...event, from: party(event.node), to: event.frame && party(event.frame.to) }));
  const lanes = [...new Set(rows.flatMap(row => [row.from, row.to]).filter(name => roles.has(name)))]
    .sort((a, b) => LANE_ORDER[roles.get(a)] - LANE_ORDER[roles.get(b)]);
  return { rows, lanes };
}

const frameTitle = frame => frame.message + (frame.carries ? ` [${frame.carries}]` : "");
const fateOf = frame => (!frame.attacker ? frame.fate
  : ["dropped", "delayed", "replaced", "injected"].includes(frame.fate) ? `${frame.fate} by the attacker` : ["read by the attacker", frame.fate].filter(Boolean).join(", "));
const derivationTitle = step => `${KEY_NAMES[step.key]} ${step.fingerprint.slice(0, 4)} from ${KEY_NAMES[step.parent] ?? (step.parent === "k" ? "K" : step.parent)}`;
const remark = row => row.note?.text ?? `${row.transition.procedure.replace("_", " ")} failed: ${row.transition.reason}`;

function drawLadder({ rows, lanes }, chosen, choose) {
  const width = Math.max(LADDER.width, LADDER.lane * lanes.length);
  const gap = (width - 2 * LADDER.margin) / Math.max(1, lanes.length - 1);
  const xOf = lane => LADDER.margin + gap * Math.max(0, lanes.indexOf(lane));
  let y = LADDER.top - 8;
  const drawnRows = rows.map((row, index) => {
    const height = row.frame ? LADDER.frameRow : LADDER.otherRow;
    const hit = svg("rect", { x: 1, y, width: width - 2, height, rx: 5, class: "hit" });
    y += height;
    const [name, content] = row.frame
      ? [`${frameTitle(row.frame)} from ${row.from} to ${row.to}`, drawFrame(row.frame, xOf(row.from), xOf(row.to), y - 7, width)]
      : drawRemark(row, xOf(row.from), y - height / 2, width);
    return pressable(svg("g", { class: classes("row", row.apart && "apart") }, hit, content), `row ${index}`, name, () => choose(index), index === chosen);
  });
  return chart(
    width, y + 8, "The step's messages",
    lanes.map(lane => [wire(`M${xOf(lane)} 26V${y + 6}`, "rule"), box(xOf(lane), 14, 84, 24), label(xOf(lane), 18, shorten(lane, 11), "strong")]),
    drawnRows,
  );
}

/** Keeps a text of about this width inside the chart. */
const within = (x, textWidth, width) => Math.min(Math.max(x, textWidth / 2 + 4), width - textWidth / 2 - 4);

function drawFrame(frame, from, to, y, width) {
  const name = frame.carries ?? frame.message;
  const small = ` ${[frame.carries && `in ${frame.message}`, `${frame.bytes} B`, fateOf(frame), frame.checks].filter(Boolean).join(" · ")}`;
  const text = label(within((from + to) / 2, 6.8 * name.length + 5.6 * small.length, width), y - 6, name);
  return svg(
    "g", { class: classes(frame.link, frame.fate && "lost", (frame.wrong || frame.attacker) && "wrong") },
    arrow(from, y, to, y), fill(text, {}, [svg("tspan", { class: "faint" }, small)]),
  );
}

function drawRemark(row, x, y, width) {
  const text = row.derivation ? derivationTitle(row.derivation) : shorten(remark(row), 100);
  const textWidth = 5.9 * text.length + 12;
  const middle = within(x, textWidth, width);
  return [
    `${row.from}: ${text}`,
    svg("g", { class: row.derivation && "derived" }, box(middle, y, textWidth, 17, 8), label(middle, y + 4, text, classes("faint", (row.transition || row.failed) && "failure"))),
  ];
}

function drawFields(row) {
  if (row.frame) {
    const facts = ` from ${row.from} to ${row.to} · ${linkName(row.frame.link)} · ${plural(row.frame.bytes, "byte")}${row.number ? ` · frame ${row.number}` : ""}`;
    return [html("strong", {}, frameTitle(row.frame)), facts, fieldList(row.frame.fields)];
  }
  if (!row.derivation) return [html("strong", {}, row.from), ` ${remark(row)}`];
  const { inputs = {}, key, clause, ...rest } = row.derivation;
  const fields = Object.entries({ ...rest, ...inputs }).map(([name, value]) => ({ name, value }));
  return [html("strong", {}, KEY_NAMES[key]), ` derived at ${row.from} · ${clause}`, fieldList(fields)];
}

function fieldList(fields) {
  return html("ul", {}, fields.map(field => html(
    "li", {}, html("span", { class: "name" }, field.name), field.value && ` ${field.value}`, field.fields && fieldList(field.fields),
  )));
}

function ladderMermaid({ rows, lanes }) {
  const id = lane => `p${Math.max(0, lanes.indexOf(lane))}`;
  const line = row => {
    if (!row.frame) return `Note over ${id(row.from)}: ${mermaidText(row.derivation ? derivationTitle(row.derivation) : remark(row))}`;
    const text = `${frameTitle(row.frame)}, ${row.frame.bytes} B${fateOf(row.frame) ? `, ${fateOf(row.frame)}` : ""}`;
    return `${id(row.from)}${row.frame.fate ? "--x" : "->>"}${id(row.to)}: ${mermaidText(text)}`;
  };
  return ["sequenceDiagram", ...lanes.map(lane => `participant ${id(lane)} as ${mermaidText(lane)}`), ...rows.map(line)].join("\n  ") + "\n";
}
