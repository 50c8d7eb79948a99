// Undo and Redo. A step is the request that made the form what it then was, so going to it is sending it again.
const MOST_STEPS = 200;
const PAUSE_MS = 1000; // typing that goes on in one box without such a pause is one step

const steps = [];
let position = -1;
let lastTyped = null; // {box, time}

function showButtons() {
  document.getElementById("history").hidden = steps.length < 2;
  document.getElementById("undo").setAttribute("aria-disabled", position === 0);
  document.getElementById("redo").setAttribute("aria-disabled", position === steps.length - 1);
}

// `box` is the box that was typed in, if that was the change.
export function record(step, box) {
  const time = performance.now();
  const goesOn = box && box === lastTyped?.box && time - lastTyped.time < PAUSE_MS;
  steps.length = goesOn ? position : position + 1;
  steps.push(step);
  if (steps.length > MOST_STEPS) steps.shift();
  position = steps.length - 1;
  lastTyped = { box, time };
  showButtons();
}

// Moves back by -1 or on by 1, and gives the step there. There is none past either end.
export function travel(by) {
  const step = steps[position + by];
  if (step) position += by;
  lastTyped = null;
  showButtons();
  return step;
}
