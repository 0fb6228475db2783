// The cells of a large network, as a grid under each core node. Lines between all of them could not be followed, so
// only one cell shows its links, as tags on the cells at their other ends.

const GRID = { from: 7, column: 113, row: 54, top: 76, heading: 28, width: 76, height: 38 };

const isLarge = topology => topology.cells.length >= GRID.from;
const gridColumns = cells => (cells.length > 60 ? 10 : 6);

/** Gives the grid's parts and its height. `links` are all of the network's. */
function drawGrid(state, links, width, view) {
  const { nodes, cells } = state.topology;
  const columns = gridColumns(cells);
  const left = (width - columns * GRID.column) / 2;
  const linksOf = name => links.filter(link => link.kind !== "n3" && [link.from, link.peer].includes(name));
  const shown = linksOf(view.linksOf);
  let top = GRID.top;
  const parts = [...new Set(cells.map(cell => cell.amf))].map(core => {
    const own = cells.filter(cell => cell.amf === core);
    const height = GRID.heading + GRID.row * Math.ceil(own.length / columns);
    const [y, first] = [top, top + GRID.heading + GRID.height / 2 + 5];
    top += height + 8;
    return [
      svg("rect", { x: left + 1, y, width: columns * GRID.column - 2, height, rx: 9, class: "rule" }),
      label(left + 10, y + 16, `${plural(own.length, "cell")}${core ? ` of ${core}` : ""}`, "faint", "start"),
      own.map((cell, index) => {
        const place = { x: left + GRID.column * (index % columns) + GRID.width / 2 + 6, y: first + GRID.row * Math.floor(index / columns) };
        const link = shown.find(each => [each.from, each.peer].includes(cell.name === view.linksOf ? core : cell.name));
        const node = nodes.find(each => each.name === cell.name);
        return [drawTile(cell, node, place, linksOf(cell.name), view), link && drawTileLink(link, place, view)];
      }),
    ];
  });
  return { parts, height: top - 6 };
}

function drawTile(cell, node, place, links, view) {
  const serving = isServing(cell, view);
  const caption = links.some(link => !link.up) ? "a link is down"
    : view.ue?.cell === cell.name ? shorten(view.ue.ue, 7) + (node.contexts > 1 ? ` +${node.contexts - 1}` : serving ? "" : ", idle")
      : node.contexts > 0 ? plural(node.contexts, "UE") : cellCaption(cell, 13);
  const x = place.x + GRID.width / 2 + 14;
  const button = view.move && svg("g", { class: "move", "aria-disabled": view.busy }, box(x, place.y, 24, GRID.height, 6), label(x, place.y + 4, serving ? "↻" : "←"));
  return [drawNode(node, place, caption, view, serving, GRID), button && moveButton(button, cell.name, serving, view)];
}

function drawTileLink(link, { x, y }, view) {
  return svg("g", { class: classes(link.kind, view.compromised.includes(linkId(link)) && "exposed") }, drawLinkTag(link, x - GRID.width / 2 + 14, y - GRID.height / 2 - 5, view));
}
