// Lets Plotly take over from the server's sketch of each figure, for hover, log axes and the PNG.
const card = document.getElementById("chart-card");
const chart = document.getElementById("chart");

const CONFIG = { displayModeBar: false, showSendToCloud: false };
const PICTURE = { width: 900, height: 540 };
const ROLE_COLOURS = {
  main: "accent", smaller: "muted", larger: "muted", pipe: "muted", supply: "supply", limit: "caution", point: "ink", bad: "bad",
};
const LOG_AXIS = {
  type: "log", range: undefined, tickvals: undefined, ticktext: undefined,
  autorange: true, automargin: true, dtick: "D2", tickformat: "~g", minorloglabels: "complete",
};

let loading = null;

function loadPlotly() {
  loading ??= new Promise((resolve) => {
    const script = Object.assign(document.createElement("script"), { src: chart.dataset.plotly });
    script.onload = () => resolve(true);
    script.onerror = () => {
      loading = null;
      script.remove();
      resolve(false);
    };
    document.head.append(script);
  });
  return loading;
}

export const isDrawn = () => chart.classList.contains("drawn");

const chosenView = () => card.querySelector("#views :checked")?.parentElement.id.replace("view-", "") ?? "flow";
const hasLogAxes = () => chosenView() === "flow" && document.getElementById("log-axes")?.checked;

// The value of `view` in a link to the chart on show.
export const viewInLink = () => (hasLogAxes() ? "flow-log" : chosenView());

// Brings the user's own cell of the friction table into sight, unless it is there already.
function showOwnCell() {
  const cell = document.getElementById("own-cell");
  const scroller = cell?.closest(".scroller");
  if (!scroller?.clientHeight) return;
  const [box, frame] = [cell, scroller].map((each) => each.getBoundingClientRect());
  const corner = scroller.querySelector("th").getBoundingClientRect();
  if (box.top < corner.bottom - 1 || box.bottom > frame.bottom + 1) scroller.scrollTop += box.top - (corner.bottom + frame.bottom) / 2;
  if (box.left < corner.right - 1 || box.right > frame.right + 1) scroller.scrollLeft += (box.left + box.right - corner.right - frame.right) / 2;
}

// Plotly reads a name as HTML, and fills in any %{...}.
const asText = (name) => name.replace(/[&<>%$]/g, (sign) => `&#${sign.charCodeAt(0)};`);

// `themed` is the element whose colours are used: the PNG is light whatever the screen is.
function dressed(view, themed) {
  const figure = JSON.parse(card.dataset.charts ?? "{}")[view];
  if (!figure) return null;
  const style = getComputedStyle(themed);
  const colour = (name) => style.getPropertyValue(`--${name}`).trim();
  const log = hasLogAxes();
  const data = figure.data.map((trace) => {
    const color = colour(ROLE_COLOURS[trace.meta] ?? trace.meta);
    const marker = { ...trace.marker, color, line: { color: colour("card"), width: 1.5 } };
    return { ...trace, name: asText(trace.name), line: { ...trace.line, color }, marker, fillcolor: `${color}1f`, cliponaxis: log };
  });
  const axis = (given) => ({
    ...given,
    ...(log ? LOG_AXIS : { type: "linear" }),
    title: { ...given.title, standoff: 8 },
    tickangle: 0,
    fixedrange: true,
    ticklabelstandoff: 4,
    gridcolor: colour("rule"),
    zerolinecolor: colour("edge"),
  });
  const layout = {
    xaxis: axis(figure.layout.xaxis),
    yaxis: axis(figure.layout.yaxis),
    margin: figure.layout.margin,
    font: { family: style.fontFamily, size: 12, color: colour("muted") },
    paper_bgcolor: colour("card"),
    plot_bgcolor: colour("card"),
    showlegend: false,
    hoverdistance: 60,
    hoverlabel: { namelength: -1 },
    dragmode: false,
  };
  return { data, layout };
}

export async function drawChart() {
  showOwnCell();
  if (!(await loadPlotly())) return;
  const view = chosenView();
  const figure = dressed(view, chart);
  const area = chart.querySelector(`#${view}-view .sketch`);
  if (!figure || !area.clientWidth) return;
  await Plotly.react(chart, figure.data, { ...figure.layout, width: area.clientWidth, height: area.clientHeight }, CONFIG);
  chart.classList.add("drawn");
}

export async function downloadChart() {
  const { layoutPicture, savePicture } = await import("./picture.js");
  const heading = JSON.parse(card.dataset.heading);
  const layout = document.getElementById("layout");
  if (chosenView() === "layout") return savePicture(layoutPicture(layout), [...heading, layout.dataset.caption]);
  const figure = (await loadPlotly()) && dressed(chosenView(), document.getElementById("light-colours"));
  if (!figure) return;
  Object.assign(figure.layout, { showlegend: true, legend: { orientation: "h", x: 0, y: 1.01, yanchor: "bottom", traceorder: "normal" } });
  await savePicture({ address: await Plotly.toImage(figure, { format: "png", scale: 2, ...PICTURE }), ...PICTURE }, heading);
}

new ResizeObserver(() => window.Plotly && drawChart()).observe(chart);
