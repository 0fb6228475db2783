// What `akelab inspect` found in a capture.

const MOST_PLACES = 2;

/** Many UEs can have the same finding, which then takes one row. `open` shows a UE's messages at a frame. */
function drawFindings(capture, open) {
  const place = finding => {
    if (!finding.ue) return `Frame ${finding.frame}`;
    const button = html("button", {}, `${finding.ue}, frame ${finding.frame}`);
    button.addEventListener("click", () => open(finding.ue, finding.frame));
    return button;
  };
  const alike = new Map();
  for (const finding of capture.findings) {
    const words = [finding.severity, finding.cause, finding.text, finding.fix].join();
    alike.set(words, [...(alike.get(words) ?? []), finding]);
  }
  return [
    html("h2", { id: "story-title", class: classes(!capture.ok && "bad") }, capture.summary),
    capture.notes.map(note => html("p", {}, note)),
    capture.findings.length > 0 && table(["Where", "Finding", "What was seen", "What to do"], [...alike.values()].map(([finding, ...others]) => html(
      "tr", { class: classes(finding.severity === "failure" && "apart") },
      html("th", { scope: "row" }, [finding, ...others].slice(0, MOST_PLACES).map(place), others.length >= MOST_PLACES && `and ${others.length + 1 - MOST_PLACES} more`),
      html("td", {}, `${finding.severity}: ${finding.cause}`),
      html("td", {}, finding.text),
      html("td", {}, finding.fix),
    ))),
  ];
}
