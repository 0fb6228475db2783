// Bytes and latency for each kind of handover, as bars.

const COSTS = { top: 30, row: 24, bytesX: 112, bytesWidth: 130, timeX: 392, timeWidth: 150 };

function drawCosts(costs, clock = "at the source cell") {
  const order = Object.keys(KIND_NAMES);
  const rows = [...costs].sort((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind));
  const mostBytes = Math.max(...rows.map(cost => cost.bytes));
  const mostTime = Math.max(...rows.map(cost => cost.latency.p50_us));
  const bar = (x, y, length, text, more) => [
    svg("rect", { x, y: y - 11, width: length, height: 14, rx: 3, class: "bar-fill" }),
    fill(label(x + length + 7, y, text, undefined, "start"), {}, [svg("tspan", { class: "faint" }, ` ${more}`)]),
  ];
  return chart(
    680, COSTS.top + COSTS.row * rows.length - 14, "Bytes and latency by kind of handover",
    label(COSTS.bytesX, 11, "On the wire", "faint", "start"),
    label(COSTS.timeX, 11, `Median latency ${clock}`, "faint", "start"),
    rows.map(({ kind, bytes, messages, latency }, index) => {
      const y = COSTS.top + COSTS.row * index;
      return svg(
        "g", { class: kind.split("_")[0] },
        label(0, y, KIND_NAMES[kind] ?? kind, undefined, "start"),
        bar(COSTS.bytesX, y, (COSTS.bytesWidth * bytes) / mostBytes, `${bytes} B`, plural(messages, "message")),
        bar(COSTS.timeX, y, (COSTS.timeWidth * latency.p50_us) / mostTime, duration(latency.p50_us),
          latency.count < 100 || !latency.p99_us ? `of ${latency.count}` : `p99 ${duration(latency.p99_us)}`),
      );
    }),
  );
}
