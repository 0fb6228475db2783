// An experiment's story: its claim, its verdict, and its runs side by side with the place where they part.

const SIDES = ["left", "right"];

/** `runs` are the saved runs, which the story names by their index. */
function drawExperiment(experiment, runs) {
  return [
    html("h2", { id: "story-title" }, experiment.claim),
    html("p", { class: classes("conclusion", !experiment.ok && "bad") }, `${experiment.conclusion} A run is evidence, not a proof.`),
    experiment.verdicts.length > 0 && drawVerdicts(experiment.verdicts),
    experiment.contrasts.map(contrast => drawContrast(contrast, runs)),
    experiment.tables && [html("h3", {}, "Tables"), html("pre", { tabindex: 0, role: "group", "aria-label": "Tables" }, experiment.tables)],
    experiment.manual && html("p", { class: "hint" }, `The manual explains this experiment in ${experiment.manual}.`),
  ];
}

function drawVerdicts(verdicts) {
  return table(["Question", "Paper", "Lab", "Seen in the runs"], verdicts.map(each => html(
    "tr", { class: classes(("difference" in each || !each.ok) && "apart") },
    html("th", { scope: "row" }, each.question),
    html("td", {}, html("strong", {}, each.paper === "unknown" ? "open" : each.paper), each.place && ` (${each.place})`),
    html("td", {}, html("strong", {}, each.lab)),
    html("td", {}, [each.seen, each.difference].filter(Boolean).join(" ")),
  )));
}

function drawContrast(contrast, runs) {
  const steps = table(["Step", contrast.left.title, contrast.right.title], contrast.steps.map((step, index) => html(
    "tr", { class: classes(step.differs && "apart") },
    html("th", { scope: "row" }, `${index + 1}. ${step.order}${step.differs ? " (differs)" : ""}`),
    SIDES.map(side => html("td", {}, step[side])),
  )));
  return [
    html("h3", {}, `“${contrast.left.title}” beside “${contrast.right.title}”`),
    fill(steps, { class: "steps" }, []),
    contrast.partings.map(parting => [
      html("h4", {}, `They part ${parting.where}`),
      html("div", { class: "pair" }, SIDES.map(side => drawSide(contrast[side], parting[side], runs[contrast[side].lab]))),
    ]),
    !contrast.partings.some(parting => parting.left.audit) && drawUnauditedChains(contrast, runs),
  ];
}

/** Runs that no audit tells apart still have their key chains. */
function drawUnauditedChains(contrast, runs) {
  const ue = contrast.partings[0]?.left.ue;
  const audits = SIDES.map(side => new SavedRun(runs[contrast[side].lab]).audit(ue, []));
  return audits.some(audit => audit.chain) && [
    html("h4", {}, `The keys of ${ue}`),
    html("div", { class: "pair" }, SIDES.map((side, at) => drawSide(contrast[side], { ue, lines: [], audit: audits[at] }, runs[contrast[side].lab]))),
  ];
}

/** One run's half of a parting: what it has that the other lacks, above its ladder or its key chain. */
function drawSide({ title }, side, run) {
  const { topology } = run.state;
  const picture = html("div", { class: "chart" });
  const detail = html("div", { class: "detail" });
  const ladder = ladderOf({ events: side.events ?? [] }, topology);
  const boxes = side.audit ? chainOf(side.audit, derivationsOf(new SavedRun(run).entries(side.ue, 0).entries, topology)) : [];
  const draw = chosen => {
    const choose = wanted => draw(wanted === chosen ? undefined : wanted);
    const key = boxes.find(placed => placed.key && keyId(placed.key) === chosen)?.key;
    replace(picture, !side.audit ? drawLadder(ladder, chosen, choose) : boxes.length > 0 ? drawChain(boxes, chosen, choose) : empty("The UE used no cell key."));
    replace(detail, key ? describeKey(key) : ladder.rows[chosen] && drawFields(ladder.rows[chosen]));
  };
  draw();
  return html("div", {}, html("h5", {}, title), side.lines.length > 0 && html("ul", {}, side.lines.map(line => html("li", {}, line))), picture, detail);
}
