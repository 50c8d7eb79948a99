// Sends the form as it is edited, and shows the server's newest reply.
import { drawChart, isDrawn } from "./chart.js";
import { record, travel } from "./history.js";
import { fillOptions, markInLayout, reveal } from "./table.js";
import { morph, resetControls } from "./morph.js";

const TIMEOUT_MS = 30000;
const MAX_FILE_BYTES = 1024 * 1024;
const calculator = document.getElementById("calculator");
const form = document.getElementById("form");
const result = document.getElementById("result");

let newest = null; // the request in flight
let finished = Promise.resolve();
let actions = []; // presses not yet shown in the form, sent again with any request that overtakes them
let upload = null; // likewise a schedule: {file, cursor}
let revisited = null; // likewise a step of the history, which Undo or Redo has asked for

record(formNow());

export function importSchedule(file, cursor = "") {
  // Just over the server's limit is enough for it to refuse the file in its own words.
  upload = { file: file.slice(0, MAX_FILE_BYTES + 1), cursor };
  edit();
}

export function press(button) {
  if (button.value === "undo") return revisit(-1);
  if (button.value === "redo") return revisit(1);
  // Segment 3 may be another segment once the presses before this one have been applied.
  if ((actions.length || revisited) && "byPosition" in button.dataset) return;
  if (button.value === "start-over") form.querySelectorAll("details").forEach((fold) => (fold.open = false));
  actions.push(button.value);
  edit();
}

// Sends a change that can be undone. `box` is the box that was typed in, if any.
export function edit(box) {
  const step = formNow();
  revisited = null;
  record(step, box);
  update(step);
}

export function revisit(by) {
  const step = travel(by);
  if (!step) return;
  [revisited, actions, upload] = [step, [], null];
  update();
}

// Only one request is ever at work. Aborting the last closes its connection, and the server then stops it.
export function update(step = revisited ?? formNow()) {
  newest?.abort();
  newest = new AbortController();
  calculator.classList.add("stale");
  result.setAttribute("aria-busy", "true");
  finished = exchange(newest, step);
}

export async function settled() {
  while (newest) await finished;
}

let linkTimer;

function showLinkAfter(delay) {
  clearTimeout(linkTimer);
  linkTimer = setTimeout(showLink, delay);
}

export function showLink() {
  document.title = calculator.dataset.title;
  try {
    history.replaceState(null, "", calculator.dataset.link);
  } catch {
    // Safari limits how often the address may change.
    showLinkAfter(1000);
  }
}

// All that the server needs to draw the form as it now is.
function formNow() {
  const pairs = [];
  // Not FormData, which would first lay the whole page out.
  for (const { name, value, type, checked } of form.querySelectorAll("input, select:enabled, textarea")) {
    const counts = type === "radio" ? checked : type !== "file";
    // A blank pipe still says that its segment is there.
    if (counts && (value || name.endsWith("pipe"))) pairs.push([name, value]);
  }
  actions.forEach((action) => pairs.push(["action", action]));
  return { pairs, upload };
}

// Long runs are slow to send whole, so the server is told what the page already has, and what it can show.
function requestBody({ pairs, upload }, { whole = false } = {}) {
  const data = upload ? new FormData() : new URLSearchParams();
  pairs.forEach(([name, value]) => data.append(name, value));
  const listed = (selector, read) => [...calculator.querySelectorAll(selector)].map(read).join(" ");
  data.set("shown.rows", listed("[data-version]", (row) => row.dataset.version));
  data.set("shown.parts", listed("details[open]", (fold) => fold.id) + (whole ? " all" : isDrawn() ? "" : " sketches"));
  if (upload) {
    data.set("schedule.file", upload.file, "schedule");
    data.set("schedule.cursor", upload.cursor);
  }
  return data;
}

// Printing cannot wait for a promise, so what the sheet lacks is fetched while the page stands still.
export function completeForPrint() {
  if (!newest && !calculator.querySelector("[data-print] [data-deferred], #sheet-link [data-deferred]")) return;
  newest?.abort();
  const request = new XMLHttpRequest();
  try {
    request.open("POST", calculator.dataset.live, false);
    request.send(requestBody(revisited ?? formNow(), { whole: true }));
  } catch {
    // Reported as any other failure.
  }
  receive(request.responseText, request.status);
}

export function fillOpenFolds() {
  if (!newest && calculator.querySelector("details[open] > [data-deferred]")) {
    update();
    newest.keepsNotice = true; // nothing was edited, so an offer to undo still stands
  }
}

async function exchange(request, step) {
  const body = requestBody(step);
  const timer = setTimeout(() => request.abort(), TIMEOUT_MS);
  let [response, text] = [null, ""];
  try {
    response = await fetch(calculator.dataset.live, { method: "POST", body, signal: request.signal });
    text = await response.text();
  } catch {
    // Reported below, unless a newer request has taken over.
  }
  clearTimeout(timer);
  if (request === newest) receive(text, response?.status);
}

function receive(text, status) {
  const notice = newest?.keepsNotice && document.getElementById("notice");
  [newest, actions, upload] = [null, [], null];
  const reply = Object.assign(document.createElement("template"), { innerHTML: text });
  const fresh = reply.content.getElementById("calculator");
  if (fresh && notice) reply.content.getElementById("workbench").before(notice.cloneNode(true));
  if (fresh && revisited) {
    // What that step said at the time, and where it sent the cursor, are not news now.
    fresh.querySelector("#notice")?.remove();
    fresh.querySelector("#form").dataset.focus = "";
    revisited = null;
  }
  if (fresh) show(fresh);
  else showFailure(status);
}

function show(fresh) {
  const focused = document.activeElement.id;
  const height = fresh.querySelector("#errors, #prompts") && result.offsetHeight;
  const inRow = scrollY > 0 && document.activeElement.closest("#run .segment");
  const top = inRow && inRow.getBoundingClientRect().top;
  morph(calculator, fresh);
  resetControls(form);
  // On a phone the result is above the form, which must not jump when a half-typed value is in error.
  if (height) result.style.minHeight = `${height}px`;
  // The chart and the warnings are above the rows, and come and go.
  if (inRow?.isConnected) scrollBy(0, inRow.getBoundingClientRect().top - top);
  markInLayout();
  const target = form.dataset.focus || (document.activeElement === document.body && focused);
  if (target) reveal(document.getElementById(target))?.focus();
  fillOptions(document.activeElement);
  // A change of address makes the browser save every control, so in a long run the result goes first.
  if (document.getElementById("row-10")) showLinkAfter(100);
  else showLink();
  drawChart();
  fillOpenFolds();
}

function showFailure(status) {
  clearTimeout(linkTimer);
  calculator.className = "unreachable";
  result.removeAttribute("aria-busy");
  const notice = document.getElementById("unreachable");
  notice.hidden = false;
  if (status === 413) notice.querySelector("p").textContent = "The form holds too much. Shorten its text.";
  document.title = "No result · Headloss";
}
