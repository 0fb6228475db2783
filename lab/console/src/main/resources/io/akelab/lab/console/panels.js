// The size of the charts: each fits its panel, can be zoomed, and can have the whole page.

const ZOOM = { step: 1.25, least: 0.4, most: 6 };
/** How far a chart shrinks or grows by itself. Beyond that its panel scrolls. */
const FIT = { least: 0.75, most: 1.25, leastFilled: 1, mostFilled: 2.6 };

const zooms = new Map();

function fitChart(holder) {
  const picture = holder.querySelector("svg");
  if (!picture || holder.offsetWidth === 0) return;
  const { width, height } = picture.viewBox.baseVal;
  // The room for a scroll bar is always left, so that one which appears does not change the scale.
  const across = (holder.offsetWidth - 16) / width;
  const filled = holder.closest(".filled");
  const scale = filled ? Math.min(across, Math.max(FIT.leastFilled, (holder.offsetHeight - 20) / height), FIT.mostFilled) : Math.min(across, FIT.most);
  picture.style.width = `${Math.floor(width * Math.max(scale, FIT.least) * (zooms.get(holder) ?? 1))}px`;
}

const fitCharts = () => document.querySelectorAll(".chart").forEach(fitChart);

/** Keeps the middle of the view where it is. A factor of 0 goes back to the size that fits. */
function zoom(holder, factor) {
  const middle = [(holder.scrollLeft + holder.clientWidth / 2) / holder.scrollWidth, (holder.scrollTop + holder.clientHeight / 2) / holder.scrollHeight];
  const wanted = factor ? Math.min(Math.max((zooms.get(holder) ?? 1) * factor, ZOOM.least), ZOOM.most) : 1;
  zooms.set(holder, wanted);
  holder.closest("section").querySelector(".zoom").textContent = `${Math.round(100 * wanted)}%`;
  fitChart(holder);
  holder.scrollTo(middle[0] * holder.scrollWidth - holder.clientWidth / 2, middle[1] * holder.scrollHeight - holder.clientHeight / 2);
}

/** Gives one panel the whole page; with none, brings them all back. */
function fillPage(panel) {
  document.body.classList.toggle("one-panel", Boolean(panel));
  document.querySelectorAll("#panels > section").forEach(each => {
    each.classList.toggle("filled", each === panel);
    each.querySelector(".fill").setAttribute("aria-pressed", each === panel);
  });
  fitCharts();
}

function addPanelButtons(panel) {
  const holder = panel.querySelector(".chart");
  const name = panel.dataset.name;
  const button = (text, spoken, action, className) => {
    const element = html("button", { "aria-label": spoken, title: spoken, class: className }, text);
    element.addEventListener("click", action);
    return element;
  };
  panel.querySelector(".exports").append(
    button("−", `Zoom out of the ${name}`, () => zoom(holder, 1 / ZOOM.step)),
    button("100%", `Fit the ${name}`, () => zoom(holder, 0), "zoom"),
    button("+", `Zoom into the ${name}`, () => zoom(holder, ZOOM.step)),
    button("Fill", `Fill the page with the ${name}`, () => fillPage(panel.classList.contains("filled") ? undefined : panel), "fill"),
  );
  holder.addEventListener("wheel", event => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(holder, event.deltaY < 0 ? 1.1 : 1 / 1.1);
  }, { passive: false });
}

function setUpPanels() {
  document.querySelectorAll("#panels > section").forEach(addPanelButtons);
  fillPage();
  addEventListener("resize", fitCharts);
  addEventListener("keydown", event => event.key === "Escape" && fillPage());
}
