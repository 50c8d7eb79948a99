// Sends the form as it is edited, and shows the server's newest reply.
import { drawChart } from "./chart.js";
import { morph, resetControls } from "./morph.js";

const TIMEOUT_MS = 8000;
const calculator = document.getElementById("calculator");
const form = document.getElementById("form");
const result = document.getElementById("result");

let newest = null; // the request in flight
let finished = Promise.resolve();
let actions = []; // presses not yet shown in the form, sent again with any request that overtakes them

export function update(button) {
  if (button) {
    // Segment 3 may be another segment once the presses before this one have been applied.
    if (actions.length && "byPosition" in button.dataset) return;
    actions.push(button.value);
  }
  newest?.abort();
  newest = new AbortController();
  calculator.classList.add("stale");
  result.setAttribute("aria-busy", "true");
  finished = exchange(newest);
}

export async function settled() {
  while (newest) await finished;
}

export function showLink() {
  document.title = calculator.dataset.title;
  try {
    history.replaceState(null, "", calculator.dataset.link);
  } catch {
    // Safari limits how often the address may change.
    clearTimeout(showLink.retry);
    showLink.retry = setTimeout(showLink, 1000);
  }
}

async function exchange(request) {
  const body = new URLSearchParams(new FormData(form));
  actions.forEach((action) => body.append("action", action));
  const timer = setTimeout(() => request.abort(), TIMEOUT_MS);
  let response = null;
  const reply = document.createElement("template");
  try {
    response = await fetch(calculator.dataset.live, { method: "POST", body, signal: request.signal });
    reply.innerHTML = await response.text();
  } catch {
    // Reported below, unless a newer request has taken over.
  }
  clearTimeout(timer);
  if (request !== newest) return;
  newest = null;
  actions = [];
  const fresh = reply.content.getElementById("calculator");
  if (fresh) show(fresh);
  else showFailure(response?.status);
}

function show(fresh) {
  const focused = document.activeElement.id;
  const height = result.offsetHeight;
  morph(calculator, fresh);
  resetControls(form);
  // On a phone the result is above the form, which must not jump when a half-typed value is in error.
  if (document.getElementById("errors")) result.style.minHeight = `${height}px`;
  const target = form.dataset.focus || (document.activeElement === document.body && focused);
  if (target) document.getElementById(target)?.focus();
  showLink();
  drawChart();
}

function showFailure(status) {
  calculator.className = "unreachable";
  result.removeAttribute("aria-busy");
  const notice = document.getElementById("unreachable");
  notice.hidden = false;
  if (status === 413) notice.querySelector("p").textContent = "The form holds more than the limit of 64 KiB. Shorten its text.";
  document.title = "No result · Headloss";
}
