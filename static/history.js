// Undo and Redo. A step is all that the server needs to draw the form, so going to it is sending it again.
// It is {boxes, rows}: the text of each control by name, and a key for each row, which stays with it as rows move.
// Its `work` names its entry in the list of recent work, and is that of the step before it unless it has its own.
// Until the server has answered it, a step may also have the `action` of a button, or an `upload`.
const MOST_STEPS = 200;
const PAUSE_MS = 1000; // typing that goes on in one box without such a pause is one step
const STORED = "headloss.undo.";

let steps = [];
let position = -1;
let lastTyped = null; // {name, time}

export const currentStep = () => steps[position];

function showButtons() {
  document.getElementById("history").hidden = steps.length < 2;
  document.getElementById("undo").setAttribute("aria-disabled", position === 0);
  document.getElementById("redo").setAttribute("aria-disabled", position === steps.length - 1);
}

// `typed` is the {name, time} of the box that was typed in, if that was the change.
export function record(step, typed) {
  step.work ??= currentStep()?.work;
  const goesOn = typed && typed.name === lastTyped?.name && typed.time - lastTyped.time < PAUSE_MS;
  steps.length = goesOn ? position : position + 1;
  steps.push(step);
  if (steps.length > MOST_STEPS) steps.shift();
  position = steps.length - 1;
  lastTyped = typed;
  showButtons();
}

export function amend(step) {
  step.work ??= currentStep().work;
  steps[position] = step;
}

// For a choice that is no change to the job, and that Undo must leave alone.
export function setInEveryStep(name, value) {
  for (const step of steps) step.boxes = { ...step.boxes, [name]: value };
}

// Moves back by -1 or on by 1, and says whether there was a step there.
export function travel(by) {
  const canGo = Boolean(steps[position + by]);
  if (canGo) position += by;
  lastTyped = null;
  showButtons();
  return canGo;
}

// Keeps the steps for a reload. If they do not fit, other pages' steps go first, and then the furthest of these.
export function saveSteps(page, note) {
  if (steps.length < 2) return;
  for (let reach = 2 * MOST_STEPS; reach >= 1; reach >>= 1) {
    const first = Math.max(position - reach, 0);
    const kept = steps.slice(first, position + reach + 1).map(({ upload, ...step }) => step);
    try {
      return sessionStorage.setItem(STORED + page, JSON.stringify({ steps: kept, position: position - first, note }));
    } catch (error) {
      if (error.name !== "QuotaExceededError") return; // storage is blocked
      for (const key of Object.keys(sessionStorage)) if (key.startsWith(STORED)) sessionStorage.removeItem(key);
    }
  }
}

// Takes up the steps that were saved, and gives the note that was saved with them.
export function loadSteps(page) {
  try {
    const saved = JSON.parse(sessionStorage.getItem(STORED + page));
    if (!saved.steps[saved.position] || !saved.steps.every(({ boxes, rows }) => boxes && rows)) return;
    ({ steps, position } = saved);
    showButtons();
    return saved.note;
  } catch {
    // There are none, or storage is blocked or damaged.
  }
}
