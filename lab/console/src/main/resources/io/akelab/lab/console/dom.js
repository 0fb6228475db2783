// Builds elements. Text only ever becomes a text node, so nothing from the lab is read as markup.

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
const KIND_NAMES = {
  xn_horizontal: "Xn, horizontal", xn_vertical: "Xn, vertical", n2: "N2", n2_rekey: "N2, re-keyed", intra: "Intra-cell",
  x2_horizontal: "X2, horizontal", x2_vertical: "X2, vertical", s1: "S1", n26_to_lte: "5G to LTE", n26_to_nr: "LTE to 5G",
  s3_to_umts: "LTE to UMTS", s3_to_lte: "UMTS to LTE", seai: "SEAI", xn_handover: "Xn, on N2 alone", n2_handover: "N2",
};
const KEY_NAMES = {
  k_ausf: "K_AUSF", k_seaf: "K_SEAF", k_amf: "K_AMF", k_gnb: "K_gNB", nh: "NH",
  k_asme: "K_ASME", k_enb: "K_eNB", ck_ik: "CK, IK", ck_ik_prime: "CK′, IK′", k_ho: "K_HO",
};
const LINK_NAMES = { radio: "radio", xn: "Xn", iu: "Iu", s6a: "S6a", gr: "Gr" };
const linkName = kind => LINK_NAMES[kind] ?? kind.toUpperCase();

const NEIGHBOURS = { ArrowUp: -1, ArrowLeft: -1, ArrowDown: 1, ArrowRight: 1 };

const byId = id => document.getElementById(id);
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) => fill(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);
const plural = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const duration = micros => (micros < 1000 ? `${Math.round(micros)} µs` : `${(micros / 1000).toFixed(micros < 1e5 ? 1 : 0)} ms`);
const shorten = (text, length) => (text.length > length ? `${text.slice(0, length - 1)}…` : text);
const empty = text => html("p", { class: "empty" }, text);
const classes = (...names) => names.filter(Boolean).join(" ");

function fill(element, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => value !== undefined && element.setAttribute(name, value));
  element.append(...children.flat(Infinity).filter(Boolean));
  return element;
}

function table(headings, rows) {
  return html("table", {}, html("thead", {}, html("tr", {}, headings.map(text => html("th", { scope: "col" }, text)))), html("tbody", {}, rows));
}

function chart(width, height, title, ...children) {
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "group", "aria-label": title }, children);
}

const label = (x, y, text, className, anchor = "middle") => svg("text", { x, y, class: className, "text-anchor": anchor }, text);
const box = (x, y, width, height, rx = 7) => svg("rect", { x: x - width / 2, y: y - height / 2, width, height, rx, class: "box" });
const wire = (d, className = "wire") => svg("path", { d, class: className });

/** A straight arrow, level or upright. */
function arrow(x1, y1, x2, y2) {
  const [dx, dy] = [Math.sign(x2 - x1), Math.sign(y2 - y1)];
  const [x, y] = [x2 - 7 * dx, y2 - 7 * dy];
  return [wire(`M${x1} ${y1}L${x} ${y}`), wire(`M${x2} ${y2}L${x + 4 * dy} ${y + 4 * dx}L${x - 4 * dy} ${y - 4 * dx}Z`, "tip")];
}

/** Makes a part of a chart a button for mouse and keyboard. It keeps the focus across redraws by its key. */
function pressable(element, key, name, action, pressed) {
  fill(element, { tabindex: 0, role: "button", "data-key": key, "aria-label": name, "aria-pressed": pressed }, []);
  element.addEventListener("click", action);
  element.addEventListener("keydown", event => {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      action();
    } else if (event.key in NEIGHBOURS) {
      const buttons = [...element.ownerSVGElement.querySelectorAll("[role=button]")];
      event.preventDefault();
      buttons[buttons.indexOf(element) + NEIGHBOURS[event.key]]?.focus();
    }
  });
  return element;
}

const drawn = new Map();

/** Redraws an element if what it shows has changed, and says whether it did. */
function show(id, inputs, draw) {
  const signature = JSON.stringify(inputs);
  if (drawn.get(id) === signature) return false;
  drawn.set(id, signature);
  replace(byId(id), draw());
  return true;
}

/** Gives an element new content, in which the part that had the focus has it again. */
function replace(element, content) {
  const focused = element.contains(document.activeElement) && document.activeElement.dataset.key;
  element.replaceChildren(...[content].flat(Infinity).filter(Boolean));
  if (element.classList.contains("chart")) fitChart(element);
  [...element.querySelectorAll("[data-key]")].find(each => each.dataset.key === focused)?.focus({ preventScroll: true });
}

/** A chart as a file that needs no style sheet. */
function standaloneSvg(original) {
  const copy = original.cloneNode(true);
  const copies = [copy, ...copy.querySelectorAll("*")];
  [original, ...original.querySelectorAll("*")].forEach((element, index) => {
    const style = getComputedStyle(element);
    const properties = ["fill", "stroke", "stroke-width", "stroke-dasharray", "paint-order", "opacity"];
    if (element.tagName === "text") properties.push("font-family", "font-size", "font-weight");
    properties.forEach(property => copies[index].setAttribute(property, style.getPropertyValue(property)));
    ["class", "style", "tabindex", "role", "data-key", "aria-pressed"].forEach(name => copies[index].removeAttribute(name));
  });
  const { y, width, height } = original.viewBox.baseVal;
  copy.prepend(svg("rect", { y, width, height, fill: getComputedStyle(original.closest("section")).backgroundColor }));
  return new XMLSerializer().serializeToString(fill(copy, { width, height }, []));
}

/** Text as Mermaid shows it, whatever signs it has. */
const mermaidText = text => text.replace(/[^\w .,()-]/gu, sign => `#${sign.codePointAt(0)};`);

function save(name, text) {
  const url = URL.createObjectURL(new Blob([text]));
  html("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 10_000);
}
