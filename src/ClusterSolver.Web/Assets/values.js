import { definitions, h, scroller, warnings } from "./dom.js";

/** @type {Record<string, [number, number]>} */
const MOVES = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
};

/**
 * A table of numbers. Its links are one stop for the Tab key, and the arrow keys move among them.
 * @param {TableBlock} section
 * @param {(row: number, column: number) => string | undefined} [linkOf] Where a cell leads. Columns count from the first after the keys.
 */
export function valuesTable({ title, spanner, headings, keys, rows }, linkOf) {
  const body = h(
    "tbody",
    { keydown: move },
    rows.map((cells, row) =>
      h(
        "tr",
        {},
        cells.map((text, place) => {
          const href = place >= keys && text ? linkOf?.(row, place - keys) : undefined;
          return place < keys ? h("th", { scope: "row" }, text) : h("td", {}, href ? h("a", { href, tabindex: -1 }, text) : text);
        }),
      ),
    ),
  );
  body.querySelector("a")?.removeAttribute("tabindex");
  return scroller(
    title || "Table of values",
    "values",
    h(
      "table",
      {},
      h(
        "thead",
        {},
        spanner &&
          h(
            "tr",
            "spanner",
            keys > 0 && h("td", { colspan: keys }),
            h("th", { colspan: headings.length - keys, scope: "colgroup" }, spanner),
          ),
        h(
          "tr",
          {},
          headings.map((text) => h("th", { scope: "col" }, text)),
        ),
      ),
      body,
    ),
  );

  /** @param {Event} event */
  function move(event) {
    const from = /** @type {HTMLElement} */ (event.target);
    const { key, altKey, metaKey } = /** @type {KeyboardEvent} */ (event);
    const cell = from.closest("td");
    if (cell && key in MOVES && !altKey && !metaKey) {
      const [down, across] = MOVES[key];
      const row = /** @type {HTMLTableRowElement} */ (cell.parentElement).sectionRowIndex + down;
      const to = body.rows[Math.min(Math.max(row, 0), rows.length - 1)].cells[cell.cellIndex + across]?.querySelector("a");
      if (to) {
        event.preventDefault();
        from.tabIndex = -1;
        to.removeAttribute("tabindex");
        to.focus();
      }
    }
  }
}

/** @type {typeof valuesTable} */
export const titledTable = (section, linkOf) =>
  h("div", "stack tight", section.title && h("h3", {}, section.title), valuesTable(section, linkOf));

/**
 * Swaps in newer content, keeping the reader's place in its table.
 * @param {HTMLElement} holder
 * @param {() => void} swap
 */
export function keepingPlace(holder, swap) {
  const { scrollTop, scrollLeft } = holder.querySelector(".scroll") ?? holder;
  const focused = holder.contains(document.activeElement) ? document.activeElement?.getAttribute("href") : undefined;
  swap();
  holder.querySelector(".scroll")?.scrollTo(scrollLeft, scrollTop);
  if (focused !== undefined) {
    const same = [...holder.querySelectorAll("a")].find((anchor) => anchor.getAttribute("href") === focused);
    /** @type {HTMLElement | null} */ (same ?? holder.querySelector(".scroll"))?.focus({ preventScroll: true });
  }
}

/**
 * A design table's blocks, between its warnings and its notes.
 * @param {DesignTable} table
 * @param {(row: number, column: number) => string} [linkOf]
 */
export function designTable({ sections, warnings: cautions, notes, glossary }, linkOf) {
  return [
    ...warnings(cautions),
    ...sections.map((section) => titledTable(section, linkOf)),
    h(
      "div",
      "stack tight",
      notes.map((note) => h("p", "small", note)),
    ),
    glossary.length > 0 &&
      definitions(
        "terms",
        glossary.map(({ name, meaning }) => [name, meaning]),
      ),
  ];
}
