// Building the page. Everything goes in as text, so no name from a user's file can become markup.

const SVG = "http://www.w3.org/2000/svg";

/**
 * @template {Element} Kind
 * @param {Kind} element
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children.filter(Boolean));
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function make(name, attributes = {}, ...children) {
  return fill(document.createElement(name), attributes, children);
}

/**
 * @param {string} name
 * @param {Record<string, string>} attributes
 * @param {...(Node | string)} children
 */
export function makeSvg(name, attributes, ...children) {
  return fill(document.createElementNS(SVG, name), attributes, children);
}

/** @param {string} name of a symbol in index.html */
export function icon(name) {
  return makeSvg("svg", { "aria-hidden": "true" }, makeSvg("use", { href: `#icon-${name}` }));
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
 * Marks what is on, and ends it when pressed.
 * @param {"fault" | "force"} kind
 * @param {string} text
 * @param {string} label
 * @param {() => unknown} end
 */
export function tag(kind, text, label, end) {
  const element = button(icon(kind), { class: `tag ${kind}-tag`, title: label, "aria-label": label }, end);
  element.append(make("span", {}, text), icon("close"));
  return element;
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
 * Children that stay are not moved, which would take the focus from them.
 * @param {HTMLElement} parent
 * @param {Element[]} elements
 */
export function setChildren(parent, elements) {
  const staying = new Set(elements);
  [...parent.children].filter(element => !staying.has(element)).forEach(element => element.remove());
  elements.forEach((element, i) => {
    if (parent.children[i] !== element) parent.insertBefore(element, parent.children[i] || null);
  });
}

/**
 * Knows which of some elements are in view, or nearly so.
 * @param {HTMLElement} scroller
 */
export function watchView(scroller) {
  /** @type {Set<Element>} */
  const inView = new Set();
  const observer = new IntersectionObserver(changes => {
    for (const { target, isIntersecting } of changes) {
      if (isIntersecting) inView.add(target);
      else inView.delete(target);
    }
  }, { root: scroller, rootMargin: "100px" });
  return {
    has: (/** @type {Element} */ element) => inView.has(element),
    /** @param {Element[]} elements in place of those before */
    watch(elements) {
      observer.disconnect();
      inView.clear();
      elements.forEach(element => observer.observe(element));
    },
  };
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
