import { call, poll, turns } from "./api.js";
import { fill, h, say } from "./dom.js";
import { count } from "./format.js";
import { link, remember } from "./routes.js";
import { valuesTable } from "./values.js";

const PAGE = 50;

/**
 * A page at a time of a sweep's stored rows.
 * @param {Sweep} sweep
 * @param {boolean} open
 * @param {URLSearchParams} query
 * @param {AbortSignal} signal
 */
export function rowsPanel(sweep, open, query, signal) {
  const path = `sweeps/${sweep.id}`;
  const nextTurn = turns(signal);
  const last = Math.floor((sweep.rows - 1) / PAGE) * PAGE;
  const holder = h("div");
  const where = h("span", { class: "small", role: "status" });
  let first = Math.min(Math.max(Math.floor(Number(query.get("row")) || 1) - 1, 0), sweep.rows - 1);

  /**
   * @param {string} label
   * @param {() => number} target
   */
  const step = (label, target) =>
    h(
      "button",
      {
        class: "slim",
        click() {
          first = Math.min(Math.max(target(), 0), last);
          query.set("row", String(first + 1));
          remember(link(path, query));
          load();
        },
      },
      label,
    );

  function load() {
    const turn = nextTurn();
    const wanted = Math.min(PAGE, sweep.rows - first);
    say(where, `Rows ${count(first + 1)} to ${count(first + wanted)} of ${count(sweep.rows)}`);
    poll(
      1000,
      turn,
      async () => {
        /** @type {RowPage} */
        const { headings, parameters, rows } = await call(`${path}/rows?first=${first}&count=${wanted}`, { signal: turn });
        const pointLink = (/** @type {number} */ row) =>
          parameters.some(Boolean)
            ? link(
                `${path}/point`,
                parameters.flatMap((name, place) => (name ? [[name, rows[row][place]]] : [])),
              )
            : undefined;
        fill(
          holder,
          rows.length === 0
            ? h("p", "empty", "These rows are not computed yet.")
            : valuesTable({ title: "Result rows", spanner: "", headings, keys: 0, rows }, pointLink),
        );
        return rows.length < wanted;
      },
      (message) => fill(holder, h("p", "empty", message)),
    );
  }

  const panel = h(
    "details",
    { class: "card", open: open || query.has("row") },
    h("summary", {}, "Result rows"),
    h(
      "div",
      "stack",
      holder,
      h(
        "div",
        "row apart",
        where,
        last > 0 &&
          h(
            "div",
            "row",
            step("First", () => 0),
            step("Previous", () => first - PAGE),
            step("Next", () => first + PAGE),
            step("Last", () => last),
          ),
      ),
    ),
  );
  panel.addEventListener("toggle", () => (panel.open ? load() : nextTurn()));
  return panel;
}
