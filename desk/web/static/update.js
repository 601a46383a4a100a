// Brings a page into line with a newer copy in place, so that focus and scrolling stay where they are.
"use strict";

// What a person has typed, ticked or opened is theirs, and a newer page never overwrites it.
const THEIRS = "input:not([type=hidden]), [name=nonce], select, textarea, [data-keep]";
const SUBJECT = "input[type=hidden]:not([name=nonce], [name=csrf])";

// A form is known by what it acts on, so a typed amount never passes to the form of another default or request.
// An element with no id is known by the first form inside it, so it keeps that form when its neighbours change.
function keyOf(node) {
  if (node.nodeType !== Node.ELEMENT_NODE) return node.nodeName;
  if (node.id) return `${node.nodeName}#${node.id}`;
  const form = node.matches("form") ? node : node.querySelector("form");
  const subject = form ? [form.getAttribute("action"), ...[...form.querySelectorAll(SUBJECT)].map((f) => f.value)] : [];
  return JSON.stringify([node.nodeName, node.getAttribute("name"), node.getAttribute("type"), subject]);
}

function updateNode(old, next) {
  if (old.isEqualNode(next)) return;
  if (old.nodeType !== Node.ELEMENT_NODE) {
    old.nodeValue = next.nodeValue;
  } else if (!old.matches(THEIRS)) {
    for (const name of new Set([...old.getAttributeNames(), ...next.getAttributeNames()])) {
      const value = next.getAttribute(name);
      if (name === "open" || value === old.getAttribute(name)) continue;
      if (value === null) old.removeAttribute(name);
      else old.setAttribute(name, value);
    }
    updateChildren(old, next);
  }
}

function updateChildren(old, next) {
  const spare = new Map();
  for (const node of old.childNodes) {
    const key = keyOf(node);
    if (!spare.has(key)) spare.set(key, []);
    spare.get(key).push(node);
  }
  const pairs = [...next.childNodes].map((node) => [spare.get(keyOf(node))?.shift(), node]);
  for (const node of [...spare.values()].flat()) node.remove();

  let place = old.firstChild;
  for (const [kept, fresh] of pairs) {
    if (kept) updateNode(kept, fresh);
    if (kept === place || kept?.contains(document.activeElement)) {
      place = kept.nextSibling; // moving it would drop the focus, so the others move round it
    } else {
      old.insertBefore(kept ?? fresh, place);
    }
  }
}
