// Shows the list of recent work.
import { changeEntries, load } from "./recent.js";

const byId = (id) => document.getElementById(id);
const dialog = byId("recent");
const list = byId("recent-list");

let removed = []; // by the last press, for Undo

function itemFor({ id, query, name, headline, time, starred }) {
  const item = document.importNode(byId("recent-item").content.firstElementChild, true);
  const [star, remove] = item.querySelectorAll("button");
  item.dataset.id = id;
  item.querySelector("a").search = query;
  item.querySelector("b").textContent = name;
  item.querySelector("span").textContent = headline;
  const date = new Date(time);
  Object.assign(item.querySelector("time"), { dateTime: date.toISOString(), textContent: date.toLocaleString([], { dateStyle: "medium", timeStyle: "short" }) });
  star.setAttribute("aria-pressed", Boolean(starred));
  star.setAttribute("aria-label", `Star ${name}`);
  remove.setAttribute("aria-label", `Remove ${name}`);
  return item;
}

function draw() {
  const { entries, fault } = load();
  list.replaceChildren(...entries.map(itemFor));
  const state = fault || (entries.length ? "" : "empty");
  for (const message of dialog.querySelectorAll("[data-when]")) message.hidden = message.dataset.when !== state;
  byId("clear-recent").hidden = !entries.length;
  byId("restore-recent").hidden = !removed.length;
  byId("save").hidden = !byId("export-xlsx");
  byId("nothing-to-save").hidden = Boolean(byId("export-xlsx"));
}

function removeWhere(isToGo) {
  removed = load().entries.filter(isToGo);
  changeEntries((entries) => entries.filter((entry) => !isToGo(entry)));
  draw();
  byId("restore-recent").focus();
}

function restore() {
  const newestFirst = (one, other) => new Date(other.time) - new Date(one.time);
  changeEntries((entries) => [...entries, ...removed.filter(({ id }) => !entries.some((each) => each.id === id))].sort(newestFirst));
  removed = [];
  draw();
  byId("close-recent").focus();
}

list.addEventListener("click", ({ target }) => {
  const id = target.closest("li")?.dataset.id;
  if (target.matches(".remove")) removeWhere((entry) => entry.id === id);
  if (!target.matches(".star")) return;
  changeEntries((entries) => entries.map((entry) => (entry.id === id ? { ...entry, starred: !entry.starred } : entry)));
  draw();
  [...list.children].find((item) => item.dataset.id === id)?.querySelector(".star").focus();
});
byId("clear-recent").addEventListener("click", () => removeWhere(() => true));
byId("restore-recent").addEventListener("click", restore);
// The list follows other tabs, and any reply that was still on its way.
for (const type of ["storage", "recentchange"]) addEventListener(type, () => dialog.open && draw());

export function showRecent() {
  removed = [];
  draw();
  dialog.showModal();
}
