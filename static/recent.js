// The browser's list of recent work. People keep it, so every later release must read this format.
// It is {format, entries}, with the newest first. An entry is {id, query, name, headline, time, starred}.
const STORED = "headloss.recent";
const FORMAT = 1;
const MOST_UNSTARRED = 50;

const calculator = document.getElementById("calculator");
const queryOnShow = () => calculator.dataset.link.replace(/^.*?\?/, "");

let lastKept = null; // so that an entry which was removed comes back only with another edit
let isFull = false;

const isEntry = (entry) => ["id", "query", "name", "headline"].every((key) => typeof entry?.[key] === "string") && !isNaN(new Date(entry.time));

// Gives the entries that can be read, and any `fault`. It is "blocked", "later", "damaged" or "full".
export function load() {
  let text;
  try {
    text = localStorage.getItem(STORED);
  } catch {
    return { entries: [], fault: "blocked" };
  }
  try {
    const { format, entries } = JSON.parse(text) ?? { format: FORMAT, entries: [] };
    if (format > FORMAT) return { entries: [], fault: "later" };
    return { entries: entries.filter(isEntry), fault: isFull && "full" };
  } catch {
    return { entries: [], fault: "damaged" };
  }
}

// Stores what `edit` makes of the entries. If they do not fit, the stored ones stay as they were.
export function changeEntries(edit) {
  const { entries, fault } = load();
  if (fault === "blocked" || fault === "later") return;
  let unstarred = 0;
  const kept = edit(entries).filter(({ starred }) => starred || ++unstarred <= MOST_UNSTARRED);
  try {
    localStorage.setItem(STORED, JSON.stringify({ format: FORMAT, entries: kept }));
    isFull = false;
  } catch {
    isFull = true;
  }
}

export const newId = () => Math.random().toString(36).slice(2);

// Names the piece of work that has just been opened. It goes on with an entry that has the same link.
export function workOnShow() {
  return load().entries.find(({ query }) => query === queryOnShow())?.id ?? newId();
}

// Keeps the calculation on show as this piece of work, unless it has no result or is the bare page.
export function keepInRecent(id) {
  const query = queryOnShow();
  if (!calculator.dataset.recent || lastKept === id + query) return;
  lastKept = id + query;
  const entry = { id, query, ...JSON.parse(calculator.dataset.recent), time: new Date().toISOString() };
  changeEntries((entries) => {
    const earlier = entries.find((each) => each.id === id);
    // Only to look at a calculation is not to work on it, so it keeps its date and its place.
    if (earlier?.query === query) return entries;
    return [{ ...entry, starred: Boolean(earlier?.starred) }, ...entries.filter((each) => each !== earlier)];
  });
  dispatchEvent(new Event("recentchange"));
}
