// Brings a live part of the page up to date, without taking away the focus, a selection or the
// button that the user is about to release.

/** @param {Node} node @param {number} index */
const keyOf = (node, index) => (node instanceof Element && node.id) || index;

/**
 * Keeps each node that has not changed. Nodes are matched by their ids, or else by their places. A
 * button that looks the same is taken to do the same, so one that acts on an item needs its id.
 * @param {Node} parent
 * @param {Node[]} fresh
 */
function merge(parent, fresh) {
  const former = new Map([...parent.childNodes].map((node, i) => [keyOf(node, i), node]));
  const merged = fresh.map((node, i) => {
    const old = former.get(keyOf(node, i));
    if (!old?.cloneNode().isEqualNode(node.cloneNode())) {
      return node;
    }
    if (!old.isEqualNode(node)) {
      merge(old, [...node.childNodes]);
    }
    former.delete(keyOf(node, i));
    return old;
  });
  former.forEach((node) => node.remove());
  merged.forEach((node, i) => {
    if (parent.childNodes[i] !== node) {
      parent.insertBefore(node, parent.childNodes[i] ?? null);
    }
  });
}

/**
 * If the focused control goes, the focus passes to its successor of the same id, or to the row that
 * takes the place of its own, or to `parent`.
 * @param {HTMLElement} parent
 * @param {...(Node | null | undefined | false)} children
 */
export function refill(parent, ...children) {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  const place = focused?.closest("tr")?.sectionRowIndex ?? -1;
  merge(
    parent,
    children.flatMap((child) => (child ? [child] : [])),
  );
  if (focused && document.activeElement !== focused) {
    const rows = parent.querySelectorAll("tbody tr");
    const row = rows[Math.min(place, rows.length - 1)];
    parent.tabIndex = -1;
    const heir = parent.contains(focused) ? focused : document.getElementById(focused.id);
    /** @type {HTMLElement} */ (heir ?? row?.querySelector("a") ?? parent).focus({
      preventScroll: true,
    });
  }
}
