// Redraws only what has changed, since styling and laying out a large scene anew is slow.

/**
 * Makes the children of `parent` equal to `wanted`. A button is kept only if it is the same, since
 * its listener stays with it.
 * @param {Element} parent
 * @param {ChildNode[]} wanted
 */
export function patchChildren(parent, wanted) {
  const present = [...parent.childNodes];
  for (const [at, node] of wanted.entries()) {
    const old = present[at];
    if (!old) parent.append(node);
    else if (old.isEqualNode(node)) continue;
    else if (isPlain(old) && isPlain(node) && old.tagName === node.tagName) patch(old, node);
    else old.replaceWith(node);
  }
  for (const old of present.slice(wanted.length)) old.remove();
}

/**
 * @param {Node} node
 * @returns {node is Element}
 */
const isPlain = (node) => node instanceof Element && !node.matches("button, [role=button]");

/**
 * @param {Element} old
 * @param {Element} wanted
 */
function patch(old, wanted) {
  for (const name of old.getAttributeNames()) {
    if (!wanted.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  patchChildren(old, [...wanted.childNodes]);
}
