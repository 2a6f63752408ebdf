import { call, poll, turns } from "./api.js";
import { drawing, drawingWidth, fill, h, say } from "./dom.js";
import { downloads } from "./downloads.js";
import { Field, menu } from "./fields.js";
import { link, remember } from "./routes.js";
import { hasEnded } from "./sweep-status.js";
import { designTable, keepingPlace } from "./values.js";

/**
 * The chart and design table of one output over one or two axes of a grid, which fill in as the sweep runs.
 * @param {() => Sweep} latest
 * @param {SweepDetails} details
 * @param {URLSearchParams} query The choices made, which the menus change.
 * @param {AbortSignal} signal
 */
export function slicePanel(latest, details, query, signal) {
  const path = `sweeps/${latest().id}`;
  const nextTurn = turns(signal);
  const controls = h("div", { class: "controls", change: choose });
  const figure = h("figure", {}, h("p", "empty", "Drawing…"));
  const sampled = h("p", "small");
  const error = h("p", { class: "error", role: "alert" });
  const table = h("div", "stack");
  const files = h("div");

  /** @param {Event} event */
  function choose(event) {
    const { name, value } = /** @type {HTMLSelectElement} */ (event.target);
    const [rows, columns] = ["rows", "columns"]
      .map((role) => controls.querySelector(`select[name=${role}]`))
      .map((select) => /** @type {HTMLSelectElement | null} */ (select)?.value);
    // Taking the other menu's axis swaps the two.
    if (rows === columns) {
      query.set(name === "rows" ? "columns" : "rows", query.get(name) ?? "");
    }
    query.set(name, value);
    remember(link(path, query));
    follow();
  }

  function follow() {
    const turn = nextTurn();
    let [drawnAt, drawn] = ["", ""];
    poll(
      700,
      turn,
      async () => {
        const sweep = latest();
        if (drawnAt !== `${sweep.state} ${sweep.pointsDone}`) {
          /** @type {Slice} */
          const slice = await call(`${path}/slice?width=${drawingWidth()}&${query}`, { signal: turn });
          if (!drawnAt) {
            showControls(slice);
          }
          // A huge sweep reaches a new point of the sample only now and then.
          const content = JSON.stringify([slice, sweep.state]);
          if (content !== drawn) {
            show(slice, sweep);
          }
          drawn = content;
          drawnAt = `${sweep.state} ${sweep.pointsDone}`;
        }
        return !hasEnded(sweep);
      },
      (message) => {
        say(error, message);
        [figure, table, files, sampled].forEach((part) => fill(part));
      },
    );
  }

  /** @param {Slice} slice */
  function showControls({ output, rows, columns, held, canContour }) {
    const varying = held.filter((axis) => axis.values.length > 1);
    const axes = [rows, ...(columns ? [columns] : []), ...varying].map((axis) => axis.name).sort();
    const focused = controls.contains(document.activeElement) && document.activeElement?.getAttribute("name");
    query.set("rows", rows.name);
    if (columns) {
      query.set("columns", columns.name);
    }
    fill(
      controls,
      [
        new Field("Output", menu("output", details.outputs, output)),
        columns && new Field("Rows and x axis", menu("rows", axes, rows.name)),
        columns && new Field("Columns and curves", menu("columns", axes, columns.name)),
        ...varying.map((axis) => new Field(`At ${axis.name}`, menu(`at.${axis.name}`, axis.values, axis.value))),
        canContour &&
          new Field(
            "Chart",
            menu(
              "chart",
              [
                ["curves", "Curves"],
                ["contour", "Contours"],
              ],
              query.get("chart") ?? "curves",
            ),
          ),
      ].map((field) => field && field.element),
    );
    [...controls.querySelectorAll("select")].find((select) => select.name === focused)?.focus();
  }

  /**
   * @param {Slice} slice
   * @param {Sweep} sweep
   */
  function show(slice, sweep) {
    const { rows, columns, held } = slice;
    const pointLink = (/** @type {number} */ row, /** @type {number} */ column) =>
      link(`${path}/point`, [
        [rows.name, rows.values[row]],
        ...(columns ? [[columns.name, columns.values[column]]] : []),
        ...held.map((axis) => [axis.name, axis.value]),
      ]);
    say(error, "");
    say(sampled, slice.sampled ?? "");
    fill(figure, drawing(slice.chart));
    keepingPlace(table, () => fill(table, designTable(slice.table, pointLink)));
    fill(
      files,
      sweep.state === "finished" &&
        downloads("This table as", slice.table.downloads, (format) => `${path}/table/${format}?${query}`),
    );
  }

  follow();
  return h(
    "div",
    "card stack",
    controls,
    error,
    h(
      "div",
      "pair ruled",
      h("section", "stack", h("h2", {}, "Chart"), figure, sampled),
      h(
        "section",
        "stack",
        h("div", "row apart", h("h2", {}, "Design table"), h("p", "small", "Choose a value to see its mode shape.")),
        table,
        files,
      ),
    ),
  );
}
