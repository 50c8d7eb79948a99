// Wires up the page. Every number comes from the server; nothing here knows any hydraulics.
import { downloadChart, drawChart, drawForPrint } from "./chart.js";
import { copyText } from "./clipboard.js";
import { settled, showLink, update } from "./live.js";

const byId = (id) => document.getElementById(id);
const form = byId("form");

form.addEventListener("input", () => update());
form.addEventListener("submit", (event) => {
  event.preventDefault();
  update(event.submitter?.name === "action" ? event.submitter : undefined);
});
addEventListener("online", () => update());

const clicks = {
  "#retry": () => update(),
  "#print": () => settled().then(() => print()),
  "#download-png": () => settled().then(downloadChart),
  "#copy-link": async (button) => {
    await settled();
    copyText(new URL(byId("calculator").dataset.link, location.href).href, button);
  },
  "[data-copy]": (button) => copyText(byId(button.dataset.copy).textContent, button),
  "#open-mcp": () => byId("mcp").showModal(),
  "#close-mcp": () => byId("mcp").close(),
  "#sizes tbody tr": (row) => update(row.querySelector("button")),
  // Followed as links, these would add to the address, which people copy.
  'a[href^="#"]': (link) => {
    const target = byId(link.getAttribute("href").slice(1));
    target?.scrollIntoView({ block: target.closest("#form") ? "center" : "start" });
    if (target && !target.matches("input, select")) target.tabIndex = -1;
    target?.focus({ preventScroll: true });
  },
};
document.addEventListener("click", (event) => {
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
addEventListener("beforeprint", () => {
  // The reader's date, not the server's. Swedish writes it the ISO way.
  byId("sheet-date")?.replaceChildren(new Date().toLocaleDateString("sv"));
  drawForPrint();
});

function watchResult() {
  const hidden = byId("result").getBoundingClientRect().top < -60 && form.getBoundingClientRect().bottom > 60;
  document.body.classList.toggle("result-out-of-sight", hidden);
}
addEventListener("scroll", watchResult, { passive: true });
new ResizeObserver(() => {
  document.body.style.setProperty("--answer-height", `${byId("answer").offsetHeight}px`);
  watchResult();
}).observe(byId("answer"));

// A link that was not wholly understood stays as it came, so that it can be mended.
if (byId("summary") && !byId("unused")) showLink();
// Anything typed before this script arrived has not been worked out yet.
const typedEarly = [...form.elements].some((control) =>
  control.options ? !control.selectedOptions[0]?.defaultSelected
    : control.matches("input") && (control.value !== control.defaultValue || control.checked !== control.defaultChecked));
if (typedEarly) update();
// Plotly is large, so it is fetched only once the result has been painted.
requestAnimationFrame(() => setTimeout(drawChart));
