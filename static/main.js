// Wires up the page. Every number comes from the server; nothing here knows any hydraulics.
import { addEntry, showLink } from "./address.js";
import { downloadChart, drawChart, viewInLink } from "./chart.js";
import { copyText } from "./clipboard.js";
import { follow, markInLayout } from "./layout.js";
import { change, chooseView, completeForPrint, fillOpenFolds, importSchedule, press, revisit, settled, start, update } from "./live.js";
import { showRecent } from "./recent_list.js";
import { fillOptions, moveOnEnter, reveal } from "./table.js";

const byId = (id) => document.getElementById(id);
const form = byId("form");
const retry = () => update();

form.addEventListener("input", ({ target }) => {
  if (target.type !== "file") change(target);
  else if (target.files.length) importSchedule(target.files[0]);
});
// An option's name belongs to the form, but stands outside it.
byId("evidence").addEventListener("input", ({ target }) => target.form === form && change(target));
form.addEventListener("keydown", moveOnEnter);
// The pump's curve wraps, but it is one line all the same.
form.addEventListener("keydown", (event) => event.key === "Enter" && event.target.id === "pump" && event.preventDefault());
form.addEventListener("focusin", ({ target }) => markInLayout(target));
form.addEventListener("focusin", () => byId("result").scrollTo(0, 0)); // beside a run it scrolls, and starts with the headline
form.addEventListener("focusin", ({ target }) => target.matches("input, select, textarea") && reveal(target));
for (const type of ["pointerdown", "focusin"]) form.addEventListener(type, ({ target }) => fillOptions(target));
form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (event.submitter?.name === "action") press(event.submitter);
  else retry();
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
  if (event.target.closest?.("#pump, #curve-rows")) {
    if (rows.length < 2) return;
    if (event.target.id !== "pump") byId("pump").select(); // a whole curve takes the place of the rows
    byId("pump").focus();
    // The rows of a curve are kept on one line.
    document.execCommand("insertText", false, rows.join("; "));
  } else {
    const inTable = event.target.closest?.("#run .row");
    // A spreadsheet ends its last row with a line break. Any other break or tab parts cells, which may be blank.
    const isCells = inTable ? /[\t\r\n]/.test(text.replace(/\r?\n$/, "")) : rows.length > 1 && /[\t,;]/.test(text);
    if (!isCells || event.target.closest?.("#title, #title-block-fold, #options")) return;
    importSchedule(new Blob([text]), inTable && event.target.name ? event.target : null);
  }
  event.preventDefault();
});
addEventListener("online", retry);

// Whatever hands the job on must have every edit in it.
const onceAnswered = (respond) => async (target) => (await settled()) && respond(target);

// Whatever had the focus in a menu hands it back to the menu's own button.
function closeMenus(except) {
  for (const menu of document.querySelectorAll('details[name="menu"][open]')) {
    if (menu === except) continue;
    if (menu.contains(document.activeElement)) menu.querySelector("summary").focus({ preventScroll: true });
    menu.open = false;
  }
}

const clicks = {
  "#retry": retry,
  "#dismiss": () => byId("notice").remove(),
  "#print": onceAnswered(() => print()),
  "#download-png": onceAnswered(downloadChart),
  "#copy-link": onceAnswered((button) => copyText(new URL(byId("calculator").dataset.link, location.href).href, button)),
  ".stale #actions a": onceAnswered((link) => byId(link.id)?.click()),
  // Choosing no fitting takes it out too. Unlike a press, that cannot move the others under the next key.
  ".fitting button": (button) => {
    const kind = button.parentElement.querySelector("select");
    kind.value = "";
    if (button.matches(":focus-visible")) kind.focus();
    change(kind);
  },
  "[data-copy]": (button) => copyText(byId(button.dataset.copy).textContent, button),
  "#open-recent": showRecent,
  "#close-recent": () => byId("recent").close(),
  "#save": onceAnswered(() => byId("export-xlsx")?.click()),
  "#open": () => {
    byId("recent").close();
    byId("schedule.file").click();
  },
  "#open-mcp": () => byId("mcp").showModal(),
  "#close-mcp": () => byId("mcp").close(),
  "#sizes tbody tr": (row) => press(row.querySelector("button")),
  // Followed as links, these would add to the address, which people copy.
  'a[href^="#"]': (link) => {
    const target = reveal(byId(link.getAttribute("href").slice(1)));
    if (target?.id === "guide") addEntry();
    byId("glance")?.removeAttribute("open");
    target?.scrollIntoView({ block: target.closest("#form") ? "center" : "start" });
    if (target && !target.matches("input, select, textarea")) target.tabIndex = -1;
    target?.focus({ preventScroll: true });
  },
};
document.addEventListener("click", (event) => {
  closeMenus(event.target.closest("summary, .menu label")?.closest("details"));
  for (const [selector, respond] of Object.entries(clicks)) {
    const target = event.target.closest(selector);
    if (target) {
      event.preventDefault();
      respond(target);
      return;
    }
  }
});

byId("chart-card").addEventListener("change", ({ target }) => {
  if (target.closest("#chart-head")) chooseView(target, viewInLink());
  drawChart();
});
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
addEventListener("keydown", ({ key }) => key === "Escape" && closeMenus());
byId("calculator").addEventListener("toggle", ({ target }) => target.id === "glance" && follow(), { capture: true });

function watchResult() {
  const hidden = byId("result").getBoundingClientRect().top < -60 && byId("settings").getBoundingClientRect().bottom > 60;
  document.body.classList.toggle("result-out-of-sight", hidden);
}
addEventListener("scroll", watchResult, { passive: true });
new ResizeObserver(watchResult).observe(byId("workbench"));

start();
follow();
// A link that was not wholly understood stays as it came, so that it can be mended.
if (byId("summary") && !byId("unused")) showLink();
// Anything typed before this script arrived has not been worked out yet.
for (const control of form.querySelectorAll("input, select, textarea")) {
  const isChanged = control.options ? !control.selectedOptions[0]?.defaultSelected
    : control.value !== control.defaultValue || (control.checked && !control.defaultChecked);
  if (isChanged && control.type !== "file") change(control);
}
// Plotly is large, so it is fetched only once the result has been painted.
requestAnimationFrame(() => setTimeout(drawChart));
