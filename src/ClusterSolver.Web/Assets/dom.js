// Every element is made here, from text nodes and attributes, so that users' text cannot become markup.

/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {Record<string, string | number | boolean | undefined | ((event: Event) => unknown)>} Attributes */

/**
 * Makes an element. A function listens for the event of that name.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string | Attributes} [attributes] Its attributes, or only its classes.
 * @param {...(Child | Child[])} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(typeof attributes === "string" ? { class: attributes } : attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name, value);
    } else if (value !== undefined && value !== false) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  fill(element, ...children);
  return element;
}

/**
 * @param {Element} element
 * @param {...(Child | Child[])} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat().filter((child) => child !== null && child !== undefined && child !== false));
}

/**
 * Leaves a text that has not changed alone, so that a selection survives and a screen reader does not repeat it.
 * @param {Element} element
 * @param {string} text
 */
export function say(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/** @param {string} svg A drawing by the coordinator, which has escaped the texts in it. */
export function drawing(svg) {
  const parsed = new DOMParser().parseFromString(svg, "image/svg+xml");
  return parsed.querySelector("parsererror") ? h("p", "error", "The drawing cannot be shown.") : parsed.documentElement;
}

/** The pixels that a drawing has in one of a pair of cards, so that its lettering comes out at full size. */
export function drawingWidth() {
  const { clientWidth } = document.documentElement;
  return Math.round(matchMedia("(max-width: 62rem)").matches ? clientWidth - 48 : Math.min(clientWidth, 1440) / 2 - 76);
}

/**
 * A region that scrolls by keyboard too.
 * @param {string} label
 * @param {string} classes
 * @param {...Child} children
 */
export function scroller(label, classes, ...children) {
  return h("div", { class: `scroll ${classes}`, tabindex: 0, role: "group", "aria-label": label }, children);
}

/**
 * The top of a view, which also names the browser's tab.
 * @param {string} title
 * @param {Child} [below]
 * @param {...Child} actions
 */
export function heading(title, below, ...actions) {
  document.title = `${title} · ClusterSolver`;
  return h("div", "row apart", h("div", "stack tight", h("h1", {}, title), h("p", "faint", below)), h("div", "row", actions));
}

/**
 * @param {"facts" | "terms"} kind Figures side by side, or names with their meanings.
 * @param {[string, Child][]} pairs
 */
export function definitions(kind, pairs) {
  const entries = pairs.map(([name, value]) => [h("dt", {}, name), h("dd", {}, value)]);
  return h("dl", kind, kind === "facts" ? entries.map((entry) => h("div", {}, entry)) : entries.flat());
}

/** @param {string[]} texts */
export function warnings(texts) {
  return texts.map((text) => h("p", "warning", text));
}
