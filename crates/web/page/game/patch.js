// Redraws only what has changed, since styling and laying out a large scene anew is slow.

/**
 * Makes the children of `parent` equal to `wanted`. None of them may have a listener of its own.
 * @param {Element} parent
 * @param {ChildNode[]} wanted
 */
export function patchChildren(parent, wanted) {
  const present = [...parent.childNodes];
  for (const [at, node] of wanted.entries()) {
    const old = present[at];
    if (!old) parent.append(node);
    else if (old.isEqualNode(node)) continue;
    else if (old instanceof Element && node instanceof Element && old.tagName === node.tagName)
      patch(old, node);
    else old.replaceWith(node);
  }
  for (const old of present.slice(wanted.length)) old.remove();
}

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
