import { call, messageOf, turns } from "./api.js";
import { drawing, drawingWidth, fill, h, heading } from "./dom.js";
import { downloads } from "./downloads.js";
import { Field, menu } from "./fields.js";
import { link, remember } from "./routes.js";
import { designTable } from "./values.js";

/** @type {View} */
export async function publishedListView(_route, signal) {
  /** @type {PublishedEntry[]} */
  const entries = await call("tables", { signal });
  return [
    heading("Published tables", "The papers' tables and curves, computed afresh on their own grids or on finer ones."),
    ...[...new Set(entries.map((entry) => entry.paper))].map((paper) =>
      h(
        "section",
        "card stack tight",
        h("h2", {}, paper),
        h(
          "ul",
          "table-list",
          entries
            .filter((entry) => entry.paper === paper)
            .map(({ name, title }) =>
              h("li", {}, h("a", { href: link(`tables/${name}`) }, h("span", {}, name), h("span", "small", title))),
            ),
        ),
      ),
    ),
  ];
}

/** @type {View} */
export async function publishedTableView({ path: [, name], query }, signal) {
  const path = `tables/${name}`;
  const nextTurn = turns(signal);
  /** @type {PublishedTable} */
  const first = await call(`${path}?width=${drawingWidth()}&${query}`, { signal });
  const steps = query.get("refine") ?? "1";
  const refine = new Field(
    "Steps",
    menu(
      "refine",
      [...new Set(["1", "2", "5", "10", steps])].map((n) => [n, n === "1" ? "The paper's" : `${n} times finer`]),
      steps,
    ),
  );
  const compare = new Field(
    "Values",
    menu(
      "compare",
      [
        ["false", "Computed"],
        ["true", "Beside the printed"],
      ],
      query.get("compare") ?? "false",
    ),
  );
  const files = h("div");
  const table = h("section", { class: "card stack" });
  const charts = h("div", "figures");
  const body = h("div", {}, first.entry.isFigure ? [charts, table] : [table, charts]);

  /** @param {PublishedTable} published */
  function show(published) {
    const asked = String(query);
    fill(
      files,
      downloads("Download", published.table.downloads, (format) => `${path}/${format}?${asked}`),
    );
    fill(table, h("h2", "unseen", "Values"), h("p", "faint", published.table.conditions), designTable(published.table));
    // A narrow table leaves room for its charts beside it.
    body.className =
      published.charts.length > 0 &&
      !published.entry.isFigure &&
      published.table.sections.every(({ headings }) => headings.length <= 6)
        ? "pair"
        : "stack";
    fill(
      charts,
      published.charts.map((svg) => h("figure", { class: "card scroll plot", tabindex: 0 }, drawing(svg))),
    );
  }

  /** @param {Event} event */
  async function change(event) {
    const { name: option, value } = /** @type {HTMLSelectElement} */ (event.target);
    const turn = nextTurn();
    query.set(option, value);
    try {
      show(await call(`${path}?width=${drawingWidth()}&${query}`, { signal: turn }));
      remember(link(path, query));
      [refine, compare].forEach((field) => field.complain(""));
    } catch (error) {
      (option === "refine" ? refine : compare).complain(turn.aborted ? "" : messageOf(error));
    }
  }

  show(first);
  return [
    heading(
      first.table.title,
      h("code", {}, `clustersolver table ${first.entry.name}`),
      h("a", { class: "button", href: "#/tables" }, "All tables"),
    ),
    h(
      "div",
      "card row apart",
      h("div", { class: "controls", change }, refine.element, !first.entry.isFigure && compare.element),
      files,
    ),
    body,
  ];
}
