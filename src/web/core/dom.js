// Making elements, and updating the page in place. A string is always text, never markup.

/**
 * @typedef {Node | string | false | null | undefined} Leaf
 * @typedef {Leaf | (Leaf | (Leaf | Leaf[])[])[]} Content
 * @typedef {Record<string, string | number | boolean | undefined | ((event: never) => unknown)>} Attributes
 */

const HANDLERS = ["onclick", "onsubmit", "oninput", "onkeydown"];

/**
 * @param {string} selector A tag and its classes, such as `p.hint`.
 * @param {Attributes} [attributes] `data-key` tells an element from its siblings across updates.
 * @param {Content[]} content
 */
export function el(selector, attributes = {}, ...content) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length > 0) element.className = classes.join(" ");
  return filled(element, attributes, content);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {Content[]} content
 */
export function svg(tag, attributes, ...content) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, content);
}

/**
 * @template {HTMLElement | SVGElement} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Content[]} content
 */
function filled(element, attributes, content) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") Reflect.set(element, name, value);
    else if (value !== undefined && value !== false)
      setAttribute(element, name, value === true ? "" : `${value}`);
  }
  element.append(...nodes(content));
  return element;
}

/**
 * @param {HTMLElement | SVGElement} element
 * @param {string} name
 * @param {string} value
 */
function setAttribute(element, name, value) {
  // The page's policy forbids style attributes, but not the style object.
  if (name === "style") element.style.cssText = value;
  else element.setAttribute(name, value);
}

/** @param {Content[]} content */
function nodes(content) {
  return content.flat(3).flatMap((leaf) => (leaf ? [typeof leaf === "string" ? new Text(leaf) : leaf] : []));
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Makes `parent` hold `content`, keeping the elements that it can, so that focus, scrolling and half-typed
 * words outlast a revision. A handler must therefore find its element through its event.
 * @param {Element} parent
 * @param {Content[]} content
 */
export function update(parent, ...content) {
  const spare = new Map(keyed([...parent.childNodes]));
  const wanted = keyed(nodes(content)).map(([key, node]) => {
    const old = spare.get(key);
    spare.delete(key);
    return old && old !== node ? imitate(old, node) : node;
  });
  spare.forEach((node) => parent.removeChild(node));
  let next = parent.firstChild;
  for (const node of wanted) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
  }
}

/**
 * @param {Node[]} siblings
 * @returns {[string, Node][]}
 */
function keyed(siblings) {
  /** @type {Map<string, number>} */
  const seen = new Map();
  return siblings.map((node) => {
    const kind = `${node.nodeName} ${node instanceof Element ? node.getAttribute("data-key") : ""}`;
    const place = seen.get(kind) ?? 0;
    seen.set(kind, place + 1);
    return [`${place} ${kind}`, node];
  });
}

/**
 * @param {Node} old
 * @param {Node} model Of the same kind.
 */
function imitate(old, model) {
  if (!(old instanceof HTMLElement || old instanceof SVGElement) || !(model instanceof Element)) {
    if (old.nodeValue !== model.nodeValue) old.nodeValue = model.nodeValue;
    return old;
  }
  for (const name of old.getAttributeNames()) {
    // Whether a <details> is open is the reader's business.
    if (!model.hasAttribute(name) && name !== "open") old.removeAttribute(name);
  }
  for (const { name, value } of model.attributes) {
    if (old.getAttribute(name) !== value) setAttribute(old, name, value);
  }
  for (const name of HANDLERS) Reflect.set(old, name, Reflect.get(model, name));
  update(old, [...model.childNodes]);
  return old;
}
