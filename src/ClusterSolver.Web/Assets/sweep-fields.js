import { definitions, h } from "./dom.js";
import { Field, menu, textBox, ticks } from "./fields.js";
import { split } from "./routes.js";

/** @type {[string, string][]} */
const AXES = [
  ["2", "one value; inf is allowed"],
  ["1,1.5,2", "a list, which may hold ranges"],
  ["0..1:0.1", "from 0 to 1 in steps of 0.1"],
  ["0..1@101", "101 values, both ends included"],
  ["0.01..100@41log", "41 values, evenly spaced in the logarithm"],
];

/** The fields for one model's axes and options. */
export class SweepFields {
  /**
   * @param {Model} model
   * @param {Spec} spec What they hold at first.
   */
  constructor(model, spec) {
    const given = new Map((spec.axes ?? []).map(split));
    // An unknown name still gets a field, so that a shared link never drops an axis silently.
    const others = [...given.keys()].filter((name) => !model.parameters.some((parameter) => parameter.name === name));
    const parameters = [
      ...model.parameters,
      ...others.map((name) => ({ name, about: "", unit: "", range: "", default: "", choices: [] })),
    ];
    this.given = [...given.keys()];
    this.axes = new Map(parameters.map((parameter) => [parameter.name, axisField(parameter, given.get(parameter.name) ?? "")]));
    this.defaults = new Map(
      parameters.filter(({ choices }) => choices.length > 0).map((choice) => [choice.name, choice.default]),
    );
    this.options = {
      outputs: new Field("Outputs", textBox("outputs", spec.outputs?.join(",") ?? "", "all"), {
        about: "Names with commas between them. What they do not need is not computed.",
      }),
      add: new Field("More columns", textBox("add", spec.add?.join("; ") ?? "", "NAME=EXPRESSION"), {
        about: "From parameters and outputs, with semicolons between them.",
      }),
      method: new Field(
        "Method",
        menu(
          "method",
          [
            ["exact", "Exact"],
            ["newmark", "Newmark's procedure"],
            ["relaxation", "Relaxation"],
          ],
          spec.method ?? "exact",
        ),
      ),
      summary: new Field(
        "Result",
        menu(
          "summary",
          [
            ["", "A row for each point"],
            ["true", "Only the least, greatest and mean"],
          ],
          spec.summary ? "true" : "",
        ),
      ),
    };
    const { outputs, add, method, summary } = this.options;
    method.element.hidden = !model.hasMember && method.value === "exact";
    const changed = Boolean(outputs.value || add.value || summary.value) || method.value !== "exact";
    this.elements = [
      ...[...this.axes.values()].map((field) => field.element),
      h("details", {}, h("summary", {}, "How to write an axis"), definitions("terms", AXES)),
      h(
        "details",
        { open: changed },
        h("summary", {}, "Options"),
        h(
          "div",
          "stack",
          Object.values(this.options).map((f) => f.element),
        ),
      ),
    ];
  }

  /** @returns {Spec} */
  read() {
    const list = (/** @type {Field} */ field, /** @type {string} */ mark) =>
      field.value
        .split(mark)
        .map((s) => s.trim())
        .filter(Boolean);
    return {
      // The order of the axes is that of the rows, so a sweep that is opened again keeps its own.
      axes: [...new Set([...this.given, ...this.axes.keys()])].flatMap((name) => {
        const text = this.axes.get(name)?.value;
        return text && (text !== this.defaults.get(name) || this.given.includes(name)) ? [`${name}=${text}`] : [];
      }),
      outputs: list(this.options.outputs, ","),
      add: list(this.options.add, ";"),
      method: this.options.method.value,
      summary: this.options.summary.value !== "",
    };
  }

  /**
   * Puts each problem beside its field, and gives back those that have none.
   * @param {Problem[]} problems
   */
  complain(problems) {
    const fields = [
      ...this.axes,
      ...Object.entries(this.options).map(([name, field]) => /** @type {const} */ ([`--${name}`, field])),
    ];
    for (const [name, field] of fields) {
      field.complain(
        problems
          .filter((problem) => problem.field === name)
          .map((problem) => problem.message)
          .join("\n"),
      );
    }
    return problems.filter((problem) => !fields.some(([name]) => name === problem.field));
  }

  focusFault() {
    [...this.axes.values(), ...Object.values(this.options)].find((field) => field.error.textContent)?.focus();
  }
}

/**
 * @param {ModelParameter} parameter
 * @param {string} text
 */
function axisField({ name, about, unit, range, choices, default: usual }, text) {
  const ticked = (text || usual).split(",").filter(Boolean);
  const tickable = choices.length > 0 && ticked.every((choice) => choices.includes(choice));
  const words = [about, unit && `in ${unit}`, !tickable && range].filter(Boolean).join("; ");
  return new Field(name, tickable ? ticks(name, choices, ticked) : textBox(name, text, usual), {
    about: words,
    kind: "parameter",
  });
}
