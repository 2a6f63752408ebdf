import { call, messageOf, pause, Refusal, turns } from "./api.js";
import { drawing, drawingWidth, fill, h, heading, say, warnings } from "./dom.js";
import { Field, menu } from "./fields.js";
import { counted } from "./format.js";
import { modelCard } from "./model-card.js";
import { link, remember, specLink, specOf } from "./routes.js";
import { SweepFields } from "./sweep-fields.js";

const TYPING = 200;
const EXAMPLE = specLink("new", { model: "column", axes: ["beta=1..5:1", "alpha=0..1:0.05"] });

/** @type {View} */
export async function newSweepView(route, signal) {
  /** @type {{name: string, title: string}[]} */
  const catalogue = await call("models", { signal });
  const form = new SweepForm(catalogue, specOf(route), signal);
  await form.loadModel(0);
  return [
    heading(
      "New sweep",
      h("span", {}, "Give each parameter a value, a list or a range, or ", h("a", { href: EXAMPLE }, "try an example"), "."),
    ),
    h("div", "pair", form.element, form.card),
  ];
}

class SweepForm {
  /** @type {Model | undefined} */ model;
  /** @type {SweepFields | undefined} */ fields;
  card = h("section", { class: "card stack beside", "aria-label": "The model" });
  figure = h("figure");
  axes = h("fieldset", "stack");
  count = h("p", { class: "count", role: "status" });
  shape = h("p", "small");
  notes = h("div", "stack");
  error = h("p", { class: "error", role: "alert" });
  command = h("pre");
  single = h("a", { class: "button", hidden: true }, "Solve this case");
  start = h("button", "primary", "Start sweep");
  /** Makes a second click, or a retry after a lost answer, the same submission. */
  key = "";
  loading = Promise.resolve();

  /**
   * @param {{name: string, title: string}[]} catalogue
   * @param {Spec} spec
   * @param {AbortSignal} signal
   */
  constructor(catalogue, spec, signal) {
    this.spec = spec;
    this.signal = signal;
    this.nextTurn = turns(signal);
    /** @type {[string, string][]} */
    const models = catalogue.map(({ name, title }) => [name, `${name}: ${title}`]);
    this.choice = new Field("Model", menu("model", [...models, ["file", "Paste a model file…"]], spec.model ?? "file"));
    this.text = h("textarea", { name: "modelText", rows: 16, spellcheck: "false", autocapitalize: "off" }, spec.modelText);
    this.file = new Field("Model file", this.text, { about: "YAML or JSON. Paste your own, or change this one." });
    this.choice.control.addEventListener("change", () => this.choose());
    this.text.addEventListener("input", () => {
      this.spec = { ...this.fields?.read(), modelText: this.text.value };
      this.loading = this.loadModel(2 * TYPING);
    });
    this.axes.addEventListener("input", () => this.preview(this.nextTurn(), TYPING));
    this.element = h(
      "form",
      { class: "card stack", submit: (event) => this.submit(event) },
      this.choice.element,
      this.file.element,
      this.axes,
      this.notes,
      this.error,
      h("details", {}, h("summary", {}, "The same on the command line"), this.command),
      h("div", "row apart start", h("div", {}, this.count, this.shape), h("div", "row", this.single, this.start)),
    );
  }

  choose() {
    const pasted = this.choice.value === "file";
    this.text.value ||= pasted ? (this.model?.text ?? "") : "";
    this.spec = pasted ? { modelText: this.text.value } : { model: this.choice.value };
    this.loading = this.loadModel(0);
  }

  /** @param {number} delay */
  async loadModel(delay) {
    const signal = this.nextTurn();
    const { model: name, modelText } = this.spec;
    const source = modelText === undefined ? this.choice : this.file;
    this.file.element.hidden = modelText === undefined;
    this.axes.disabled = true;
    try {
      await pause(delay, signal);
      /** @type {Model} */
      const model = await call("model", { signal, body: { model: name, modelText } });
      const known = (/** @type {string} */ axis) => model.parameters.some((parameter) => axis.startsWith(`${parameter.name}=`));
      this.fields = new SweepFields(model, this.model ? { ...this.spec, axes: this.spec.axes?.filter(known) } : this.spec);
      this.model = model;
      [this.choice, this.file].forEach((field) => field.complain(""));
      fill(this.axes, this.fields.elements);
      fill(this.card, modelCard(model, this.figure));
      this.axes.disabled = this.axes.hidden = false;
      await this.preview(signal, 0);
    } catch (error) {
      if (!signal.aborted) {
        remember(specLink("new", this.spec));
        source.complain(messageOf(error));
        this.axes.hidden = true;
        fill(this.card, h("p", "empty", "The model is drawn here once it can be read."));
        this.show({ problems: [], notes: [] });
      }
    }
  }

  /**
   * @param {AbortSignal} signal
   * @param {number} delay
   */
  async preview(signal, delay) {
    this.spec = { ...this.spec, ...this.fields?.read() };
    this.key = crypto.getRandomValues(new Uint32Array(4)).join("-");
    if (await pause(delay, signal)) {
      remember(specLink("new", this.spec));
      try {
        this.show(await call(`preview?width=${drawingWidth()}`, { signal, body: this.spec }));
      } catch (error) {
        if (!signal.aborted) {
          this.show({ problems: [{ message: messageOf(error) }], notes: [] });
        }
      }
    }
  }

  /** @param {Preview} preview */
  show({ problems, points, notes, command, drawing: svg, drawnAt }) {
    const isWarning = (/** @type {string} */ note) => note.startsWith("warning: ");
    this.complain(problems);
    say(this.count, points === undefined ? "Not ready" : counted(points, "point"));
    say(
      this.shape,
      notes
        .filter((note) => !isWarning(note))
        .map((note) => note.replace(/ = [\d,]+ points$/, "").replaceAll(" x ", " × "))
        .join(". "),
    );
    say(this.command, command ?? "");
    fill(
      this.notes,
      warnings(
        notes
          .filter(isWarning)
          .map((note) => note.slice(9))
          .filter((note) => !this.model?.warnings.includes(note)),
      ),
    );
    fill(this.figure, svg && drawing(svg), svg && h("figcaption", "small", drawnAt));
    this.single.hidden = points !== 1;
    this.single.href = specLink("point", { model: this.spec.model, modelText: this.spec.modelText, axes: this.spec.axes });
  }

  /** @param {Problem[]} problems */
  complain(problems) {
    say(this.error, (this.fields?.complain(problems) ?? problems).map((problem) => problem.message).join("\n"));
  }

  /** @param {Event} event */
  async submit(event) {
    event.preventDefault();
    await this.loading;
    if (this.axes.hidden) {
      return (this.file.element.hidden ? this.choice : this.file).focus();
    }
    try {
      remember(specLink("new", this.spec));
      /** @type {Sweep} */
      const sweep = await call(`sweeps?key=${this.key}`, { signal: this.signal, body: this.spec });
      location.hash = link(`sweeps/${sweep.id}`);
    } catch (error) {
      const refused = error instanceof Refusal && error.status === 400;
      if (refused) {
        await this.preview(this.nextTurn(), 0);
      }
      if (!this.element.querySelector(".error:not(:empty)")) {
        this.complain([{ message: messageOf(error) }]);
      }
      this.fields?.focusFault();
    }
  }
}
