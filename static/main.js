// Wires up the page. Every number comes from the server; nothing here knows any hydraulics.
import { downloadChart, drawChart } from "./chart.js";
import { copyText } from "./clipboard.js";
import { completeForPrint, edit, fillOpenFolds, importSchedule, press, revisit, settled, showLink, update } from "./live.js";
import { fillOptions, markInLayout, moveOnEnter, reveal } from "./table.js";

const byId = (id) => document.getElementById(id);
const form = byId("form");

form.addEventListener("input", ({ target }) => {
  if (target.type !== "file") edit(target.matches("select, [type=radio]") ? null : target);
  else if (target.files.length) importSchedule(target.files[0]);
});
form.addEventListener("keydown", moveOnEnter);
// The pump's curve wraps, but it is one line all the same.
form.addEventListener("keydown", (event) => event.key === "Enter" && event.target.id === "pump" && event.preventDefault());
form.addEventListener("focusin", ({ target }) => markInLayout(target));
form.addEventListener("focusin", ({ target }) => target.matches("input, select, textarea") && reveal(target));
for (const type of ["pointerdown", "focusin"]) form.addEventListener(type, ({ target }) => fillOptions(target));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.submitter?.name === "action") press(event.submitter);
  else update();
});
// The browser's own Undo knows only of text, and not of rows or choices, so the page's takes its place.
addEventListener("keydown", (event) => {
  const by = { z: event.shiftKey ? 1 : -1, y: event.ctrlKey && 1 }[event.key?.toLowerCase()];
  if (!by || !(event.ctrlKey || event.metaKey) || event.altKey) return;
  event.preventDefault();
  revisit(by);
});
form.addEventListener("beforeinput", (event) => {
  const by = { historyUndo: -1, historyRedo: 1 }[event.inputType];
  if (!by) return;
  event.preventDefault();
  revisit(by);
});
document.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text");
  const rows = text.trim().split(/[\r\n]+/);
  if (event.target.id === "pump") {
    if (rows.length < 2) return;
    // The rows of a curve are kept on one line.
    document.execCommand("insertText", false, rows.join("; "));
  } else {
    const inTable = event.target.closest?.("#run .row");
    // A spreadsheet ends its last row with a line break. Any other break or tab parts cells, which may be blank.
    const isCells = inTable ? /[\t\r\n]/.test(text.replace(/\r?\n$/, "")) : rows.length > 1 && /[\t,;]/.test(text);
    if (!isCells || event.target.id === "title") return;
    importSchedule(new Blob([text]), inTable ? event.target.name : "");
  }
  event.preventDefault();
});
addEventListener("online", () => update());

const clicks = {
  "#retry": () => update(),
  "#dismiss": () => byId("notice").remove(),
  "#print": () => settled().then(() => print()),
  "#download-png": () => settled().then(downloadChart),
  "#copy-link": async (button) => {
    await settled();
    copyText(new URL(byId("calculator").dataset.link, location.href).href, button);
  },
  "[data-copy]": (button) => copyText(byId(button.dataset.copy).textContent, button),
  "#open-mcp": () => byId("mcp").showModal(),
  "#close-mcp": () => byId("mcp").close(),
  "#sizes tbody tr": (row) => press(row.querySelector("button")),
  "#materials button": (button) => {
    byId("view-flow")?.querySelector("input").click(); // that is the chart that it is added to
    press(button);
  },
  // Followed as links, these would add to the address, which people copy.
  'a[href^="#"]': (link) => {
    const target = reveal(byId(link.getAttribute("href").slice(1)));
    target?.scrollIntoView({ block: target.closest("#form") ? "center" : "start" });
    if (target && !target.matches("input, select, textarea")) target.tabIndex = -1;
    target?.focus({ preventScroll: true });
  },
};
document.addEventListener("click", (event) => {
  if (!event.target.closest("#examples summary")) byId("examples").open = false;
  for (const [selector, respond] of Object.entries(clicks)) {
    const target = event.target.closest(selector);
    if (target) {
      event.preventDefault();
      respond(target);
      return;
    }
  }
});

byId("chart-card").addEventListener("change", drawChart);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", drawChart);
document.addEventListener("toggle", fillOpenFolds, { capture: true });
addEventListener("beforeprint", () => {
  completeForPrint();
  // The reader's date, not the server's. Swedish writes it the ISO way.
  byId("sheet-date")?.replaceChildren(new Date().toLocaleDateString("sv"));
  const folds = document.querySelectorAll("[data-print]:not([open])");
  folds.forEach((fold) => (fold.open = true));
  addEventListener("afterprint", () => folds.forEach((fold) => (fold.open = false)), { once: true });
});
addEventListener("keydown", ({ key }) => key === "Escape" && (byId("examples").open = false));

function watchResult() {
  const hidden = byId("result").getBoundingClientRect().top < -60 && byId("settings").getBoundingClientRect().bottom > 60;
  document.body.classList.toggle("result-out-of-sight", hidden);
}
addEventListener("scroll", watchResult, { passive: true });
new ResizeObserver(watchResult).observe(byId("workbench"));

// A link that was not wholly understood stays as it came, so that it can be mended.
if (byId("summary") && !byId("unused")) showLink();
// Anything typed before this script arrived has not been worked out yet.
const typedEarly = [...form.elements].some((control) =>
  control.options ? !control.selectedOptions[0]?.defaultSelected
    : control.matches("input, textarea") && (control.value !== control.defaultValue || control.checked !== control.defaultChecked));
if (typedEarly) update();
// Plotly is large, so it is fetched only once the result has been painted.
requestAnimationFrame(() => setTimeout(drawChart));
