// The address bar and the browser's history. Each entry holds its step, so that Back and a reload lose nothing.
import { currentStep, loadSteps, saveSteps } from "./history.js";
import { keepInRecent, newId } from "./recent.js";

const calculator = document.getElementById("calculator");

const arrived = history.state;
const page = arrived?.page ?? newId(); // the same after a reload, and another for each link that is opened
let job = arrived?.job ?? newId(); // Start over begins another
let timer;

function writeEntry(step, address) {
  history.replaceState({ page, job, step }, "", address);
}

export function showLink() {
  clearTimeout(timer);
  keepInRecent(currentStep().work);
  try {
    writeEntry(currentStep(), calculator.dataset.link);
  } catch {
    // Safari limits how often the address may change.
    return showLinkAfter(1000);
  }
  // The title goes second, or the browser would list the old address under it.
  document.title = calculator.dataset.title;
}

export function showLinkAfter(delay) {
  clearTimeout(timer);
  timer = setTimeout(showLink, delay);
}

export const holdLink = () => clearTimeout(timer);

// Gives Back somewhere to return to.
export function addEntry({ startsOver = false } = {}) {
  const { boxes, rows, work } = currentStep();
  writeEntry({ boxes, rows, work });
  if (startsOver) job = newId();
  history.pushState({ page, job, step: { boxes, rows, work } }, "");
}

// Takes up the steps that were saved, and gives this entry's own. The saved ones are newer, unless they are another job's.
export function stepBeforeReload() {
  if (arrived) return loadSteps(page) === job ? currentStep() : arrived.step;
}

// `goTo` is given the step of an entry that holds another job. An entry of the same job is only a place on the page.
export function followHistory(goTo) {
  addEventListener("popstate", ({ state }) => {
    if (!state) return;
    if (state.job === job) return showLink();
    job = state.job;
    goTo(state.step);
  });
}

addEventListener("pagehide", () => saveSteps(page, job));
// A phone may discard a tab that is out of sight, with no further event.
document.addEventListener("visibilitychange", () => document.hidden && saveSteps(page, job));
