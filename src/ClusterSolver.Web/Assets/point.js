import { call } from "./api.js";
import { drawing, drawingWidth, h, heading, warnings } from "./dom.js";
import { link, specLink, specOf } from "./routes.js";
import { titledTable } from "./values.js";

/**
 * One case in full: of a sweep at #/sweeps/ID/point, or of a model at #/point/MODEL.
 * @type {View}
 */
export async function pointView(route, signal) {
  const typed = specOf(route);
  const sweep = route.path[0] === "sweeps" ? `sweeps/${route.path[1]}` : undefined;
  /** @type {{spec: Spec, coordinatorEngine?: string}} */
  const {
    spec: { model, modelText, method },
    coordinatorEngine: engine,
  } = sweep ? await call(`${sweep}/details`, { signal }) : { spec: typed };
  const spec = { model, modelText, axes: typed.axes?.filter((axis) => !axis.startsWith("method.")) };
  /** @type {PointReport} */
  const report = await call(`point?width=${drawingWidth()}`, { signal, body: spec });
  const byHand =
    (method ?? "exact") === "exact" ? [] : ["These are the exact values. The sweep used a hand method, whose values differ."];
  /** @type {Sweep | undefined} */
  const stored = sweep ? await call(sweep, { signal }) : undefined;
  const solvedAnew =
    stored && stored.engineVersion !== engine
      ? [`This case was solved now, with engine ${engine}. The sweep holds the values of engine ${stored.engineVersion}.`]
      : [];
  const figures = report.parts.map(({ title, drawings, note, table }) =>
    h(
      "section",
      "card stack",
      h("h2", {}, title),
      h("figure", "drawings", drawings.map(drawing)),
      table && titledTable(table),
      h("p", "small", note),
    ),
  );
  return [
    heading(
      `${report.name} at one point`,
      report.title,
      sweep && h("a", { class: "button", href: link(sweep) }, "Back to the sweep"),
      h("a", { class: "button", href: specLink("new", spec) }, "Change values"),
    ),
    ...warnings([...byHand, ...solvedAnew, ...report.warnings]),
    h(
      "div",
      "pair",
      figures.length > 0 && h("div", "stack", figures),
      h(
        "div",
        "stack lead",
        valuesCard("Results", report.outputs),
        report.inputs.length > 0 && valuesCard("Parameters", report.inputs),
        h("section", "card stack", h("h2", {}, "The same on the command line"), h("pre", {}, report.command)),
      ),
    ),
  ];
}

/**
 * @param {string} title
 * @param {PointReport["outputs"]} values
 */
function valuesCard(title, values) {
  return h(
    "section",
    "card stack tight",
    h("h2", {}, title),
    h(
      "table",
      "named",
      h(
        "tbody",
        {},
        values.map(({ name, value, about }) =>
          h("tr", {}, h("th", { scope: "row" }, h("code", {}, name), h("p", "small", about)), h("td", "number", value || "none")),
        ),
      ),
    ),
  );
}
