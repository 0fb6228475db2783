// Holds what the user has chosen, keeps the lab's data fresh, and redraws what has changed.

const POLL_MILLIS = 700;
const MOST_ENTRIES = 20_000;

const saved = JSON.parse(byId("saved").textContent);

/** A UE's entries and what the user has chosen among them. An `episode` of -1 follows the latest in which something happened. */
const newStory = ue => ({ ue, entries: [], next: 0, episodes: [], audit: {}, audited: "", episode: -1, row: -1, key: "" });

let lab;
let shownRuns = [];
let state;
let story = newStory("");
let compromised = [];
let measured;
/** The cell of a large network whose links are shown; empty for the chosen UE's. */
let linksOf = "";
let busy = false;
let following = true;
let refreshing = Promise.resolve();

/** One refresh runs at a time, so a slow lab is never asked for more. */
function refresh() {
  refreshing = refreshing.then(fetchAll).then(render).catch(showLoss);
  return refreshing;
}

async function fetchAll() {
  const asked = lab;
  const answer = await asked.state(story.ue);
  // The user may have opened a report meanwhile.
  if (asked !== lab) return;
  state = answer;
  // Until the user picks a UE, the page follows steps that are ordered elsewhere, such as on the command line.
  const ue = (following && state.latest_ue) || story.ue || [...state.subscribers].sort(byName)[0] || "";
  if (ue !== story.ue) story = newStory(ue);
  if (ue) await fetchStory(story);
}

async function fetchStory(told) {
  const { entries, next } = await lab.entries(told.ue, told.next);
  if (told !== story) return;
  // Numbers that go back come from a lab that has restarted.
  if (next < told.next) return fetchStory(Object.assign(told, newStory(told.ue)));
  told.next = next;
  if (entries.length > 0) {
    told.entries = told.entries.concat(entries).slice(-MOST_ENTRIES);
    told.episodes = episodesOf(told.entries);
    if (told.episode < 0) told.row = -1;
  }
  const wanted = JSON.stringify([next, compromised]);
  if (told.audited !== wanted) {
    told.audit = await lab.audit(told.ue, compromised);
    told.audited = wanted;
  }
}

function showLoss(error) {
  byId("login").hidden = error.status !== 401;
  showHealth(error.status ? error.message : "The lab does not answer", true);
}

function showHealth(text, bad) {
  fill(byId("health"), { class: classes("pill", bad && "bad") }, []).textContent = text;
}

function showSummary(id, text, bad) {
  const element = fill(byId(id), { class: classes("summary", bad && "bad") }, []);
  if (element.textContent !== text) element.textContent = text;
}

const enable = (element, enabled) => element.setAttribute("aria-disabled", !enabled);
const latestEpisode = () => Math.max(story.episodes.findLastIndex(each => each.events.length > 0 || !each.mark.ok), Math.min(0, story.episodes.length - 1));
const shownEpisode = () => (story.episode < 0 ? latestEpisode() : Math.min(story.episode, story.episodes.length - 1));
const shownLadder = () => ladderOf(story.episodes[shownEpisode()] ?? { events: [] }, state.topology);
const shownChain = () => chainOf(story.audit, derivationsOf(story.entries, state.topology));

function render() {
  const { plmn, security, ready } = state.topology;
  byId("login").hidden = true;
  byId("about").textContent = [lab.title, plmn && `PLMN ${plmn.mcc}/${plmn.mnc}`, security && `NEA${security.nea} and NIA${security.nia}`].filter(Boolean).join(" · ");
  showHealth(!lab.live ? "Saved run" : !ready ? "Part of the lab is down" : state.loaded ? "Under load" : "Live", lab.live && !ready);
  const variants = state.topology.variants ?? [];
  fill(byId("variants"), { class: classes("pill", variants.some(name => name.endsWith("(weakened)")) && "bad") }, []).textContent = variants.join(", ");
  for (const route of state.topology.routes ?? []) {
    if (![...byId("route").options].some(option => option.value === route)) byId("route").add(new Option(route === "seai" ? "SEAI" : route, route));
  }
  byId("route").querySelector("[value=s1]").hidden = !state.topology.cells.some(cell => cell.rat === "lte");
  renderNetwork();
  renderLadder();
  renderChain();
  renderCosts();
  fitCharts();
}

function renderNetwork() {
  const ue = state.ues.find(each => each.ue === story.ue) ?? { ue: story.ue };
  const names = [...state.subscribers].sort(byName);
  show("ue", names, () => names.map(name => html("option", {}, name)));
  byId("ue").value = story.ue;
  document.querySelectorAll("[data-order]").forEach(button => {
    enable(button, !busy && (ue.state === "connected" || (ue.state === "idle" && button.dataset.order === "deregister")));
  });
  const cells = state.topology.cells.map(cell => cell.name);
  const large = isLarge(state.topology);
  byId("links-of").parentElement.hidden = !large;
  show("links-of", large && cells, () => large && [html("option", { value: "" }, "the UE's cell"), cells.map(name => html("option", {}, name))]);
  const view = { ue, compromised, busy, linksOf: linksOf || ue.cell, toggle, choose, move: lab.live && move };
  const nodes = state.topology.nodes.map(node => [node.name, node.up, node.contexts, node.links]);
  show("network", [nodes, state.ues, view], () => drawNetwork(state, view));
  const direct = { "": "Xn", nr: "Xn", lte: "X2" }[state.topology.cells.find(cell => cell.name === ue.cell)?.rat ?? ""];
  const next = ue.state === "connected" && direct ? `${ue.ue}'s next ${direct} handover is ${ue.unused_nh ? "vertical" : "horizontal"}. ` : "";
  byId("network-hint").textContent = lab.live
    ? `${next}${large ? "An arrow moves the UE to its cell. " : ""}Press a node or a link to mark it as compromised.`
    : "Press a node or a link to mark it as compromised; a saved run shows one at a time.";
}

function renderLadder() {
  const index = shownEpisode();
  const episode = story.episodes[index];
  const titles = story.episodes.map((each, at) => `${at + 1}. ${episodeTitle(each)}`);
  show("step", titles, () => titles.map(title => html("option", {}, title)));
  byId("step").selectedIndex = index;
  enable(byId("earlier"), index > 0);
  enable(byId("later"), index < titles.length - 1);
  showSummary("step-summary", episode ? episodeSummary(episode) : "", episode?.mark?.ok === false);
  const ladder = shownLadder();
  const shown = [story.ue, index, episode?.events[0]?.time_unix_nanos, ladder.rows.length, story.row];
  show("ladder", shown, () => (ladder.rows.length > 0
    ? drawLadder(ladder, story.row, chooseRow)
    : empty(episode ? "This step sent no message." : !lab.live ? "This UE sent no message." : `Register ${story.ue} in a cell to see its messages.`)));
  show("fields", shown, () => ladder.rows[story.row] && drawFields(ladder.rows[story.row]));
}

function renderChain() {
  const boxes = shownChain();
  const keys = boxes.map(placed => placed.key).filter(Boolean);
  const chosen = keys.find(key => keyId(key) === story.key);
  const element = byId("chain");
  const atEnd = element.scrollTop + element.clientHeight >= element.scrollHeight - 4;
  showSummary("verdict", verdict(story.audit, compromised), keys.some(key => key.exposed));
  byId("clear").hidden = compromised.length === 0;
  const draw = () => (boxes.length > 0 ? drawChain(boxes, story.key, chooseKey) : empty(lab.live ? "The UE's keys appear here as it uses them." : "This UE used no cell key."));
  if (show("chain", [keys, story.key], draw) && atEnd && !chosen && lab.live) element.scrollTop = element.scrollHeight;
  const notes = story.audit.notes ?? [];
  show("key", [chosen, notes], () => (chosen ? describeKey(chosen) : notes.map(note => html("p", {}, `Note: ${note}.`))));
}

function renderCosts() {
  const costs = measured ?? state.costs;
  const steps = state.costs_clock ? "" : state.costs_warm ? "from the warm steps so far" : "from the steps so far, cold ones included";
  showSummary("costs-source", measured ? "measured after a warm-up" : costs.length > 0 ? steps : "");
  enable(byId("measure"), !busy && !state.loaded);
  show("costs", costs, () => (costs.length > 0 ? drawCosts(costs, state.costs_clock) : empty(lab.live ? "No handover yet." : "No handover was timed.")));
}

function choose(ue) {
  following = false;
  story = newStory(ue);
  return refresh();
}

function chooseRow(index) {
  following = false;
  story.row = story.row === index ? -1 : index;
  renderLadder();
  byId("ladder").querySelector('[aria-pressed="true"]')?.scrollIntoView({ block: "nearest" });
}

function chooseKey(id) {
  story.key = story.key === id ? "" : id;
  renderChain();
}

function chooseEpisode(index) {
  following = false;
  if (index < 0 || index >= story.episodes.length) return;
  Object.assign(story, { episode: index === latestEpisode() ? -1 : index, row: -1 });
  renderLadder();
  byId("ladder").scrollTop = 0;
}

function toggle(name) {
  following = false;
  const others = lab.live ? compromised.filter(each => each !== name) : [];
  compromised = compromised.includes(name) ? others : [...others, name];
  refresh();
}

function move(step, cell) {
  const staying = state.ues.some(ue => ue.ue === story.ue && ue.cell === cell);
  return order(step, { cell, route: staying ? "" : byId("route").value });
}

async function order(step, parameters = {}) {
  if (busy) return;
  busy = true;
  following = false;
  byId("notice").textContent = "";
  render();
  try {
    const result = await lab.order(step, { ue: story.ue, ...parameters });
    if (step === "measure") measured = result.kinds;
    story.episode = -1;
  } catch (error) {
    byId("notice").textContent = error.message;
  }
  await refresh();
  busy = false;
  render();
}

function exportChart(name) {
  const [id, type] = name.split(".");
  const picture = byId(id).querySelector("svg");
  if (!picture) return;
  const mermaid = () => (id === "ladder" ? ladderMermaid(shownLadder()) : chainMermaid(shownChain()));
  save(`akelab-${name}`, type === "svg" ? standaloneSvg(picture) : mermaid());
}

function onPress(element, action) {
  element.addEventListener("click", () => element.getAttribute("aria-disabled") !== "true" && action());
}

/** Turns the whole page to a running lab or a saved run. */
function look(at) {
  lab = at;
  [story, compromised, measured, linksOf, following] = [newStory(""), lab.compromised, undefined, "", true];
  drawn.clear();
  document.querySelectorAll(".live").forEach(element => (element.hidden = !lab.live));
  byId("back").hidden = lab.live || Boolean(saved);
  byId("notice").textContent = "";
  return refresh();
}

/** Shows a report: its story if it has one, above its first run. With none, shows the running lab. */
function openReport(report) {
  const { experiment, capture, runs = [] } = report ?? {};
  shownRuns = runs;
  document.title = [experiment?.experiment ?? runs[0]?.title, "AKE Lab"].filter(Boolean).join(" · ");
  document.body.classList.toggle("long", Boolean(experiment || capture));
  byId("story").hidden = !experiment && !capture;
  byId("runs").hidden = !experiment;
  replace(byId("story"), experiment ? drawExperiment(experiment, runs) : capture && drawFindings(capture, showFrame));
  replace(byId("run"), runs.map(run => html("option", {}, run.title)));
  fillPage();
  return look(report ? new SavedRun(runs[0]) : new LiveLab());
}

async function openFile(file) {
  try {
    await openReport(await readReport(file));
  } catch (error) {
    byId("notice").textContent = error.message;
  }
}

async function showFrame(ue, number) {
  await choose(ue);
  const index = story.episodes.findIndex(episode => episode.events.some(event => event.number === number));
  byId("notice").textContent = index < 0 ? `This page does not have frame ${number}. Run akelab inspect with --ue to see it.` : "";
  if (index < 0) return;
  chooseEpisode(index);
  chooseRow(shownLadder().rows.findIndex(row => row.number === number));
}

async function poll() {
  if (lab.live && !document.hidden) await refresh();
  setTimeout(poll, POLL_MILLIS);
}

setUpPanels();
document.querySelectorAll("[data-order]").forEach(button => onPress(button, () => order(button.dataset.order)));
document.querySelectorAll("[data-export]").forEach(button => onPress(button, () => exportChart(button.dataset.export)));
onPress(byId("measure"), () => order("measure"));
onPress(byId("earlier"), () => chooseEpisode(shownEpisode() - 1));
onPress(byId("later"), () => chooseEpisode(shownEpisode() + 1));
byId("step").addEventListener("change", event => chooseEpisode(event.target.selectedIndex));
byId("ue").addEventListener("change", event => choose(event.target.value));
byId("run").addEventListener("change", event => look(new SavedRun(shownRuns[event.target.selectedIndex])));
byId("links-of").addEventListener("change", event => {
  linksOf = event.target.value;
  renderNetwork();
});
onPress(byId("clear"), () => {
  compromised = [];
  refresh();
});
onPress(byId("back"), () => openReport());
onPress(byId("open"), () => byId("file").click());
byId("file").addEventListener("change", async event => {
  if (event.target.files[0]) await openFile(event.target.files[0]);
  event.target.value = "";
});
byId("login").addEventListener("submit", event => {
  event.preventDefault();
  sessionStorage.setItem("token", byId("token").value.replace(/[^\w.]/g, ""));
  refresh();
});
openReport(saved).then(() => saved || setTimeout(poll, POLL_MILLIS));
