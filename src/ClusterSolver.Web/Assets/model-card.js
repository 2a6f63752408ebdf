import { definitions, h, warnings } from "./dom.js";

/**
 * What a model is, around a drawing of it.
 * @param {Model} model
 * @param {HTMLElement} figure
 */
export function modelCard(model, figure) {
  return [
    h("div", "stack tight", h("h2", {}, model.title || model.name), h("p", "small", model.source)),
    figure,
    ...warnings(model.warnings),
    h(
      "div",
      "stack tight",
      h("h3", {}, "Outputs"),
      definitions(
        "terms",
        model.outputs.map(({ name, about, unit }) => [name, [about, unit && `in ${unit}`].filter(Boolean).join(", ")]),
      ),
    ),
    model.assumptions.length > 0 &&
      h(
        "div",
        "stack tight",
        h("h3", {}, "Assumptions"),
        h(
          "ul",
          "small",
          model.assumptions.map((line) => h("li", {}, line)),
        ),
      ),
  ];
}
