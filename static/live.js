// Sends the form as it is edited, and shows the server's newest reply.
import { addEntry, followHistory, holdLink, showLink, showLinkAfter, stepBeforeReload } from "./address.js";
import { showChange } from "./change.js";
import { drawChart, isDrawn } from "./chart.js";
import * as edits from "./edits.js";
import { amend, currentStep } from "./history.js";
import { restoreLayout } from "./layout.js";
import { morph, resetControls } from "./morph.js";
import { holdInPlace, holdNotice } from "./pointer.js";
import { fillOptions, reveal } from "./table.js";

const TIMEOUT_MS = 30000;
const MAX_FILE_BYTES = 1024 * 1024;
const TOO_LARGE = 413;
const LONG_RUN = 10; // rows
const calculator = document.getElementById("calculator");
const form = document.getElementById("form");
const result = document.getElementById("result");

let newest = null; // the request in flight: {step, controller, keepsNotice}
let finished = Promise.resolve();

// Takes up where this tab left off before a reload, with all that the link does not hold.
export function start() {
  if (edits.begin(stepBeforeReload())) update();
  followHistory((step) => {
    edits.goTo(step);
    update();
  });
}

export function change(control) {
  edits.queueChange(control);
  sendEdits();
}

// The chart is no part of the job, so the figures stay as they are while its link and its table are fetched.
export function chooseView(control, view) {
  const wasCurrent = !newest || calculator.matches(".same-job");
  edits.queueChange(control, view, "view");
  sendEdits({ keepsNotice: true });
  calculator.classList.toggle("same-job", wasCurrent);
}

export function importSchedule(file, cell) {
  // Just over the server's limit is enough for it to refuse the file in its own words.
  edits.queueUpload(file.slice(0, MAX_FILE_BYTES + 1), cell);
  sendEdits();
}

export function press(button) {
  if (button.value === "undo") return revisit(-1);
  if (button.value === "redo") return revisit(1);
  // Advice names its row and its value, and neither may hold once the presses before this one have been applied.
  if ("byPosition" in button.dataset && !button.closest("#run") && edits.isOutOfDate()) return;
  if (button.value === "start-over") form.querySelectorAll("details").forEach((fold) => (fold.open = false));
  edits.queuePress(button);
  sendEdits();
}

export function revisit(by) {
  if (!edits.undoOrRedo(by)) return;
  if (newest?.step !== currentStep()) update();
}

// Sends whatever need not wait for the request in flight.
function sendEdits(options) {
  const before = currentStep();
  const { boxes } = before;
  edits.advance();
  const step = currentStep();
  if (step !== before && step.action === "start-over") addEntry({ startsOver: true });
  if (!newest || step !== before || step.boxes !== boxes) update(options);
}

// Only one request is ever at work. Aborting the last closes its connection, and the server then stops it.
export function update({ keepsNotice = false } = {}) {
  newest?.controller.abort();
  newest = { step: currentStep(), controller: new AbortController(), keepsNotice };
  calculator.classList.add("stale");
  calculator.classList.remove("same-job");
  result.setAttribute("aria-busy", "true");
  finished = exchange(newest);
}

// Waits for every edit to be answered, and says whether they all were.
export async function settled() {
  while (newest) await finished;
  return !calculator.matches(".unreachable");
}

// Long runs are slow to send whole, so the server is told what the page already has, and what it can show.
function requestBody({ boxes, action, upload }, { whole = false } = {}) {
  const data = upload ? new FormData() : new URLSearchParams();
  Object.entries(boxes).forEach(([name, value]) => data.append(name, value));
  const listed = (selector, read) => [...calculator.querySelectorAll(selector)].map(read).join(" ");
  data.set("shown.rows", listed("[data-version]", (row) => row.dataset.version));
  data.set("shown.parts", listed("details[open]", (fold) => fold.id) + (whole ? " all" : isDrawn() ? "" : " sketches"));
  if (action) data.set("action", action);
  if (upload) {
    data.set("schedule.file", upload.file, "schedule");
    data.set("schedule.cursor", upload.cell);
  }
  return data;
}

// Printing cannot wait for a promise, so what the sheet lacks is fetched while the page stands still.
export function completeForPrint() {
  if (!newest && calculator.querySelector("[data-print] [data-deferred], #sheet-inputs [data-deferred]")) update({ keepsNotice: true });
  while (newest) {
    newest.controller.abort();
    const request = new XMLHttpRequest();
    try {
      request.open("POST", calculator.dataset.live, false);
      request.send(requestBody(newest.step, { whole: true }));
    } catch {
      // Reported as any other failure.
    }
    receive(request.responseText, request.status);
  }
}

export function fillOpenFolds() {
  if (!newest && calculator.querySelector("details[open] > [data-deferred]")) update({ keepsNotice: true });
}

async function exchange(request) {
  const body = requestBody(request.step);
  const timer = setTimeout(() => request.controller.abort(), TIMEOUT_MS);
  let [response, text] = [null, ""];
  try {
    response = await fetch(calculator.dataset.live, { method: "POST", body, signal: request.controller.signal });
    text = await response.text();
  } catch {
    // Reported below, unless a newer request has taken over.
  }
  clearTimeout(timer);
  if (request === newest) receive(text, response?.status);
}

function receive(text, status) {
  const { step, keepsNotice } = newest;
  newest = null;
  const reply = Object.assign(document.createElement("template"), { innerHTML: text });
  const fresh = reply.content.getElementById("calculator");
  if (!fresh) return showFailure(step, status);
  const notice = keepsNotice && !fresh.querySelector("#notice") && document.getElementById("notice");
  if (notice) fresh.querySelector("#workbench").before(notice.cloneNode(true));
  show(fresh, step);
  if (edits.hasWaitingEdits()) {
    // The user has yet to read the notice, but Undo will by then take back something else.
    document.querySelector('#notice [value="undo"]')?.remove();
    sendEdits({ keepsNotice: true });
  }
  fillOpenFolds();
}

// Notes where the cursor is. What it returns puts it back in that box, wherever the box's row has gone.
function holdCursor() {
  const control = document.activeElement;
  const { id, value, selectionStart: from, selectionEnd: to } = control;
  const place = id && control.matches("#form :is(input, select, textarea)") && edits.placeOf(control, id);
  return () => {
    const isLost = document.activeElement === document.body;
    const now = document.getElementById(place ? edits.nameIn(currentStep(), place) : isLost && id);
    if (now && now !== document.activeElement) reveal(now).focus({ preventScroll: Boolean(place) });
    if (!place || typeof from !== "number" || !now?.setSelectionRange) return;
    // Text that was selected to be typed over stays so, even if it is now in other units.
    if (value && to - from === value.length) now.select();
    else if (now !== control && now.value === value) now.setSelectionRange(from, to);
  };
}

// The rest of the page goes by the job too. A run takes the screen's width, and the guide is open only on the bare page.
function fitPageTo(fresh) {
  document.body.classList.toggle("shows-run", fresh.querySelector("#run") !== null);
  const isBare = fresh.hasAttribute("data-bare");
  if (isBare !== calculator.hasAttribute("data-bare")) document.getElementById("guide-fold").open = isBare;
}

function show(fresh, step) {
  const height = fresh.querySelector("#errors, #prompts") && result.offsetHeight;
  const followsButton = !edits.hasMovedOnFrom(step);
  const restoreCursor = holdCursor();
  const restoreScroll = holdInPlace();
  const placeNotice = holdNotice();
  fitPageTo(fresh);
  morph(calculator, fresh);
  showChange(edits.editInHand());
  edits.takeReply();
  resetControls(form, edits.waitingText());
  // On a phone the result is above the form, which must not jump when a half-typed value is in error.
  if (height) result.style.minHeight = `${height}px`;
  restoreScroll();
  restoreLayout();
  if (form.dataset.focus && followsButton) reveal(document.getElementById(form.dataset.focus))?.focus();
  else restoreCursor();
  placeNotice();
  fillOptions(document.activeElement);
  // A change of address makes the browser save every control, so in a long run the result goes first.
  if (currentStep().rows.length >= LONG_RUN) showLinkAfter(100);
  else showLink();
  drawChart();
}

function showFailure({ boxes, rows }, status) {
  holdLink();
  calculator.className = "unreachable";
  result.removeAttribute("aria-busy");
  const notice = document.getElementById("unreachable");
  notice.hidden = false;
  document.title = "No result · Headloss";
  if (status !== TOO_LARGE) return;
  notice.querySelector("p").textContent = "The form holds too much. Shorten its text.";
  amend({ boxes, rows }); // a press would be refused however often it was sent, and would hold up the shortening
  if (edits.hasWaitingEdits()) sendEdits();
}
