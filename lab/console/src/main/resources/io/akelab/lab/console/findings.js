// What `akelab inspect` found in a capture.

/** `open` shows a UE's messages at a frame. */
function drawFindings(capture, open) {
  const place = finding => {
    if (!finding.ue) return `Frame ${finding.frame}`;
    const button = html("button", {}, `${finding.ue}, frame ${finding.frame}`);
    button.addEventListener("click", () => open(finding.ue, finding.frame));
    return button;
  };
  return [
    html("h2", { id: "story-title", class: classes(!capture.ok && "bad") }, capture.summary),
    capture.notes.map(note => html("p", {}, note)),
    capture.findings.length > 0 && table(["Where", "Finding", "What was seen", "What to do"], capture.findings.map(finding => html(
      "tr", { class: classes(finding.severity === "failure" && "apart") },
      html("th", { scope: "row" }, place(finding)),
      html("td", {}, `${finding.severity}: ${finding.cause}`),
      html("td", {}, finding.text),
      html("td", {}, finding.fix),
    ))),
  ];
}
