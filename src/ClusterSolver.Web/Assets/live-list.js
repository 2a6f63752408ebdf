import { h } from "./dom.js";

/**
 * @template Item
 * @typedef {object} ListColumn
 * @property {string} heading
 * @property {boolean} [number]
 * @property {(item: Item) => Node | string} cell
 */

/**
 * A table that is kept up to date. Only the cells that change are replaced, so the keyboard's focus stays where it is.
 * @template Item
 * @param {ListColumn<Item>[]} columns
 * @param {(item: Item) => string} keyOf
 * @param {HTMLElement} empty Shown instead of a table with no rows.
 */
export function liveList(columns, keyOf, empty) {
  const body = h("tbody");
  const table = h(
    "table",
    { class: "list", hidden: true },
    h(
      "thead",
      {},
      h(
        "tr",
        {},
        columns.map(({ heading, number }) => h("th", { scope: "col", class: number && "number" }, heading)),
      ),
    ),
    body,
  );
  /** @type {Map<string, HTMLElement>} */
  let rows = new Map();
  const newRow = () =>
    h(
      "tr",
      {},
      columns.map(({ heading, number }, place) =>
        place === 0 ? h("th", { scope: "row" }) : h("td", { class: number && "number", "data-label": number && heading }),
      ),
    );

  /** @param {Item[]} items */
  function update(items) {
    const old = rows;
    rows = new Map(items.map((item) => [keyOf(item), old.get(keyOf(item)) ?? newRow()]));
    old.forEach((row, key) => rows.has(key) || row.remove());
    [...rows.values()].forEach((row, place) => {
      if (body.children[place] !== row) {
        body.insertBefore(row, body.children[place] ?? null);
      }
      columns.forEach(({ cell }, column) => {
        const fresh = h("div", {}, cell(items[place]) || null);
        if (fresh.innerHTML !== row.children[column].innerHTML) {
          row.children[column].replaceChildren(...fresh.childNodes);
        }
      });
    });
    table.hidden = items.length === 0;
    empty.hidden = items.length > 0;
  }

  return { element: h("section", "card scroll", table, empty), update };
}
