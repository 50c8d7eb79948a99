// Draws the figures that the server sends, in the page's colours.
const card = document.getElementById("chart-card");
const chart = document.getElementById("chart");
const printed = document.getElementById("printed-charts");

const CONFIG = { displayModeBar: false, showSendToCloud: false };
const ROLE_COLOURS = { main: "accent", smaller: "muted", larger: "muted", supply: "supply", limit: "caution", point: "ink" };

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

const figures = () => JSON.parse(card.dataset.charts ?? "{}");
const wantsLogAxes = () => document.getElementById("log-axes")?.checked;

// `themed` is the element whose colours are used: the printed charts are light whatever the screen is.
function dress(figure, themed, log) {
  const style = getComputedStyle(themed);
  const colour = (name) => style.getPropertyValue(`--${name}`).trim();
  const data = figure.data.map((trace) => {
    const color = colour(ROLE_COLOURS[trace.meta]);
    const marker = { ...trace.marker, color, line: { color: colour("card"), width: 1.5 } };
    // On log axes the curves are straight, and smoothing would bend them.
    const line = { ...trace.line, color, ...(log && { shape: "linear" }) };
    return { ...trace, line, marker, cliponaxis: trace.meta !== "point" };
  });
  const axis = (given) => ({
    ...given,
    ...(log ? { type: "log", range: undefined, autorange: true, dtick: "D2", tickformat: "~g", minorloglabels: "complete" } : { type: "linear" }),
    title: { ...given.title, standoff: 8 },
    automargin: true,
    fixedrange: true,
    ticklabelstandoff: 4,
    exponentformat: "power",
    minexponent: 6,
    gridcolor: colour("rule"),
    zerolinecolor: colour("edge"),
  });
  const layout = {
    xaxis: axis(figure.layout.xaxis),
    yaxis: axis(figure.layout.yaxis),
    margin: { l: 50, r: 14, t: 30, b: 40 },
    font: { family: style.fontFamily, size: 12, color: colour("muted") },
    paper_bgcolor: colour("card"),
    plot_bgcolor: colour("card"),
    showlegend: true,
    legend: { orientation: "h", x: 0, y: 1.01, yanchor: "bottom", itemclick: false, itemdoubleclick: false },
    hoverdistance: 60,
    hoverlabel: { namelength: -1 },
    dragmode: false,
  };
  return { data, layout };
}

function chosenFigure(themed) {
  const view = card.querySelector('[name="view"]:checked')?.value ?? "flow";
  const figure = figures()[view];
  return figure && dress(figure, themed, view === "flow" && wantsLogAxes());
}

export async function drawChart() {
  const loaded = await loadPlotly();
  chart.classList.toggle("failed", !loaded);
  const figure = loaded && chart.clientWidth && chosenFigure(chart);
  if (!figure) return;
  const size = { width: chart.clientWidth, height: chart.clientHeight };
  await Plotly.react(chart, figure.data, { ...figure.layout, ...size }, CONFIG);
}

export async function downloadChart() {
  const figure = (await loadPlotly()) && chosenFigure(printed);
  if (figure) await Plotly.downloadImage(figure, { format: "png", width: 900, height: 540, scale: 2, filename: "headloss" });
}

export function drawForPrint() {
  if (!window.Plotly) return;
  [...printed.children].forEach((old) => Plotly.purge(old));
  printed.replaceChildren();
  const { flow, pressure } = figures();
  const severalSegments = pressure?.data[0].x.length > 2;
  for (const figure of [flow, severalSegments && pressure].filter(Boolean)) {
    const { data, layout } = dress(figure, printed, figure === flow && wantsLogAxes());
    const font = { ...layout.font, size: 9.5 };
    const size = { width: severalSegments ? 680 : 410, height: severalSegments ? 200 : 230 };
    const target = printed.appendChild(document.createElement("div"));
    Plotly.newPlot(target, data, { ...layout, font, ...size }, { ...CONFIG, staticPlot: true });
  }
}

new ResizeObserver(() => {
  const drawn = chart.layout;
  if (window.Plotly && (drawn?.width !== chart.clientWidth || drawn?.height !== chart.clientHeight)) drawChart();
}).observe(chart);
