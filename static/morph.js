// Brings the page into line with new markup, in place, so that focus, caret and open folds survive.

export function morph(node, fresh) {
  if (node.nodeType !== Node.ELEMENT_NODE) {
    if (node.nodeValue !== fresh.nodeValue) node.nodeValue = fresh.nodeValue;
    return;
  }
  if (fresh.dataset.only) {
    // The rest of this element is the page's own, or has not changed.
    const parts = fresh.querySelectorAll(fresh.dataset.only);
    node.querySelectorAll(fresh.dataset.only).forEach((part, index) => morph(part, parts[index]));
    return;
  }
  if (node.isEqualNode(fresh)) return;
  if (node.nodeName === "DETAILS" && node.dataset.of === fresh.dataset.of) {
    // Folds belong to the user, except that one opens for an error, or when it has just become needed.
    // One that is now `of` something else starts afresh.
    const newlyWanted = "wanted" in fresh.dataset && !("wanted" in node.dataset);
    fresh.open = node.open || newlyWanted || fresh.querySelector(".invalid") !== null;
  }
  for (const { name } of [...node.attributes]) {
    if (!fresh.hasAttribute(name)) node.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  morphChildren(node, fresh);
}

function morphChildren(parent, fresh) {
  let cursor = parent.firstChild;
  const removeUpTo = (end) => {
    while (cursor !== end) {
      const next = cursor.nextSibling;
      cursor.remove();
      cursor = next;
    }
  };
  for (const child of [...fresh.childNodes]) {
    const match = counterpart(cursor, child);
    if (match) {
      removeUpTo(match);
      cursor = match.nextSibling;
      morph(match, child);
    } else {
      parent.insertBefore(child, cursor);
    }
  }
  removeUpTo(null);
}

// An element with an id is looked for among all later siblings; anything else never skips past one.
function counterpart(start, child) {
  for (let node = start; node; node = node.nextSibling) {
    if (node.nodeName === child.nodeName && node.id === child.id) return node;
    if (!child.id && (node.id || child.nodeType !== Node.ELEMENT_NODE)) break;
  }
  return null;
}

// Once edited, a control ignores its markup. `typed` holds, by name, any text that is newer than that markup.
export function resetControls(form, typed) {
  for (const control of form.elements) {
    const newer = typed.get(control.name);
    if (control.type === "radio" || control.type === "checkbox") {
      control.checked = newer === undefined ? control.defaultChecked : control.value === newer;
    } else if (control.nodeName === "SELECT") {
      if (newer !== undefined) control.value = newer;
      else if (!control.options[control.selectedIndex]?.defaultSelected) control.querySelector("[selected]").selected = true;
    } else if (control.matches("input, textarea")) {
      const text = newer ?? control.defaultValue;
      // Spaces at the ends of a value are the user's, and stay.
      if (control.value.trim() !== text.trim()) control.value = text;
    }
  }
}
