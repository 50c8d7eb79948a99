// Turns what the user does into steps, in the order that it was done.
// Only the server knows what a button does to the form. So whatever follows a press waits here for its reply.
import { amend, currentStep, record, setInEveryStep, travel } from "./history.js";
import { workOnShow } from "./recent.js";

const form = document.getElementById("form");

const waiting = [];
let rowsOnShow = [];
let stay = 0; // counts the user's stays in one control or another
let changing = null; // the control in use, with the step from before this stay changed it: {name, stay, before}

let editCount = 0; // all the keys of one stay count as one edit

document.addEventListener("focusout", () => stay++);

const needsReply = (step) => Boolean(step.action || step.upload);

export const editInHand = () => editCount;

export const hasWaitingEdits = () => waiting.length > 0;

// Whether the page is about to be redrawn with other rows, units or advice.
export const isOutOfDate = () => needsReply(currentStep()) || currentStep().rows !== rowsOnShow;

// Whether the user has gone to another control since a step's button was pressed.
export const hasMovedOnFrom = (step) => hasWaitingEdits() || step.stay !== stay;

// Says which control this is in a way that still holds once its row has moved.
export function placeOf(control, name = control.name) {
  const row = control.closest(".segment");
  return row ? { name: name.replace(/^s\d+\./, ""), row: rowsOnShow[row.id.match(/\d+/)[0] - 1] } : { name };
}

// Gives the name that a place has in a step. It has none if its row is gone.
export function nameIn(step, { name, row }) {
  if (row === undefined) return name;
  const number = step.rows.indexOf(row) + 1;
  if (!number) return null;
  return number > 1 ? `s${number}.${name}` : name;
}

// Reads the form as the server drew it, whatever has been typed since.
function boxesDrawn() {
  const boxes = {};
  for (const control of form.elements) {
    const { name, type } = control;
    if (!name || control.disabled || ["submit", "file"].includes(type) || (type === "radio" && !control.defaultChecked)) continue;
    const value = control.options ? control.querySelector("[selected]").value : control.defaultValue;
    // A blank pipe still says that its segment is there.
    if (value || name.endsWith("pipe")) boxes[name] = value;
  }
  return boxes;
}

// Gives the step that the page now shows. `before` holds the keys of the rows that it was made from.
function stepDrawn(before = []) {
  const numbers = form.dataset.rowOrigins?.split(" ") ?? [...form.querySelectorAll(".segment")].map((_, index) => index + 1);
  rowsOnShow = numbers.map((number) => before[number - 1] ?? Math.random());
  return { boxes: boxesDrawn(), rows: rowsOnShow };
}

// Makes the reply that is now on the page the current step.
export function takeReply() {
  const sent = currentStep();
  amend({ ...stepDrawn(sent.rows), work: "newWork" in form.dataset ? workOnShow() : sent.work });
  // A list that adds a fitting goes back to blank, and its next choice is then another fitting.
  const textIn = (step) => step.boxes[changing.name]?.trim() ?? "";
  if (changing && textIn(currentStep()) !== textIn(sent)) changing = null;
}

// Gives the text that is yet to be sent, by the name that its control has now.
export function waitingText() {
  const changes = waiting.filter((edit) => "value" in edit);
  return new Map(changes.map((edit) => [nameIn(currentStep(), edit), edit.value]));
}

export function queueChange(control, value = control.value, name = control.name) {
  const edit = { ...placeOf(control, name), value, stay, time: control.matches("select, [type=radio]") ? null : performance.now() };
  const last = waiting.at(-1);
  if (last && "value" in last && last.name === edit.name && last.row === edit.row) waiting.pop();
  waiting.push(edit);
}

export function queuePress(button) {
  const { row } = button.closest("#run .segment") ? placeOf(button) : {};
  waiting.push({ action: row === undefined ? button.value : button.value.split(":")[0], row, stay });
}

export function queueUpload(file, control) {
  waiting.push({ file, cursor: control && placeOf(control), stay });
}

// Each key is applied to the form as it was before this stay. So typing a value does just what pasting it would, and
// what is passed on the way, such as half a node's name or another pipe in the list, leaves no trace.
function recordChange(edit) {
  const name = nameIn(currentStep(), edit);
  if (!name) return;
  const goesOn = changing?.name === name && changing.stay === edit.stay;
  if (!goesOn) changing = { name, stay: edit.stay, before: currentStep() };
  if (!goesOn || edit.time === null) editCount++;
  const boxes = { ...changing.before.boxes, [name]: edit.value };
  if (name === "flow") delete boxes["shown.sample_flow"]; // even if the same figure is typed
  record({ boxes, rows: currentStep().rows }, edit.time === null ? null : { name, time: edit.time });
}

function recordPress({ action, row, file, cursor, stay }) {
  const step = currentStep();
  const number = step.rows.indexOf(row) + 1;
  const cell = cursor ? nameIn(step, cursor) : "";
  if ((row !== undefined && !number) || cell === null) return;
  editCount++;
  record({ ...step, action: number ? `${action}:${number}` : action, upload: file && { file, cell }, stay });
}

// Makes steps of the edits that are waiting, up to the first that needs a reply.
export function advance() {
  while (waiting.length && !needsReply(currentStep())) {
    const edit = waiting.shift();
    if (edit.name === "view") setInEveryStep("view", edit.value);
    else if ("value" in edit) recordChange(edit);
    else recordPress(edit);
    if (edit.name === "view" || !("value" in edit)) changing = null;
  }
}

// Undo is -1 and Redo is 1. Neither waits, so a job that is too slow can be undone. It says whether anything changed.
export function undoOrRedo(by) {
  editCount++;
  changing = null;
  return waiting.length ? by < 0 && Boolean(waiting.pop()) : travel(by);
}

// Goes to a step from the browser's history.
export function goTo(step) {
  waiting.length = 0;
  changing = null;
  record(step);
}

// Begins with the form as it is drawn, or else with the step that this tab had before a reload.
// It says whether the form must then be drawn again.
export function begin(earlier) {
  const drawn = stepDrawn();
  if (!earlier || earlier !== currentStep()) record(earlier ?? drawn);
  currentStep().work ??= workOnShow();
  rowsOnShow = currentStep().rows;
  return needsReply(currentStep()) || JSON.stringify(currentStep().boxes) !== JSON.stringify(drawn.boxes);
}
