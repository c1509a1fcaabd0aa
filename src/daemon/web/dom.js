// Building the page. Everything goes in as text, so no name from a user's file can become markup.

const SVG = "http://www.w3.org/2000/svg";

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @param {string} name of a symbol in index.html */
export function icon(name) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("aria-hidden", "true");
  svg.appendChild(document.createElementNS(SVG, "use")).setAttribute("href", `#icon-${name}`);
  return svg;
}

/**
 * @param {Node | string} content
 * @param {Record<string, string>} attributes
 * @param {() => unknown} action
 */
export function button(content, attributes, action) {
  const element = make("button", { type: "button", ...attributes }, content);
  element.addEventListener("click", action);
  return element;
}

/**
 * @param {string} name
 * @param {string} label
 * @param {() => unknown} action
 */
export function iconButton(name, label, action) {
  return button(icon(name), { class: `icon ${name}`, title: label, "aria-label": label }, action);
}

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} kind
 */
export function find(id, kind) {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page lacks #${id}`);
  return element;
}

/**
 * Like the next one, it leaves alone what is already so, which keeps selections and spares a layout.
 * @param {Node} node
 * @param {string} text
 */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/**
 * @param {Element} element
 * @param {string} name
 * @param {string | boolean} value
 */
export function setAttribute(element, name, value) {
  if (element.getAttribute(name) !== String(value)) element.setAttribute(name, String(value));
}

/**
 * Rebuilds an element's children only when what they show has changed.
 * @template Item
 * @param {HTMLElement} parent
 * @param {Item[]} items
 * @param {(item: Item) => Node} render
 */
export function setList(parent, items, render) {
  const shown = JSON.stringify(items);
  if ((parent.dataset.shown || "[]") === shown) return;
  parent.dataset.shown = shown;
  parent.replaceChildren(...items.map(render));
}

/**
 * Whether the text has every word of the query, in any letter case.
 * @param {string} text
 * @param {string} query
 */
export function matches(text, query) {
  return query.toLowerCase().split(/\s+/).every(word => text.toLowerCase().includes(word));
}

/**
 * Makes a group of buttons one stop for the Tab key, with the arrow keys moving inside it.
 * @param {HTMLElement} group
 */
export function useArrowKeys(group) {
  const members = () => [...group.querySelectorAll("button")].filter(each => each.offsetParent);
  group.addEventListener("focusin", ({ target }) => {
    for (const each of members()) each.tabIndex = each === target ? 0 : -1;
  });
  group.addEventListener("keydown", event => {
    const all = members();
    const at = all.findIndex(each => each === event.target);
    const moves = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 };
    const move = Object.entries(moves).find(([key]) => key === event.key);
    if (!move) return;
    event.preventDefault();
    all[(move[1] + all.length) % all.length].focus();
  });
}
