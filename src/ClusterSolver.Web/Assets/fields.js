import { h, say } from "./dom.js";

let made = 0;

/** A control with its label, its explanation, and a place beside it for what is wrong with it. */
export class Field {
  /**
   * @param {string} label
   * @param {HTMLElement} control An input, or a group of tick boxes.
   * @param {{about?: string, kind?: string}} [more]
   */
  constructor(label, control, { about = "", kind = "" } = {}) {
    const id = `field-${++made}`;
    const group = control.classList.contains("ticks");
    this.control = control;
    this.error = h("p", { id: `${id}-error`, class: "error", role: "alert" });
    this.element = h(
      group ? "fieldset" : "div",
      `field ${kind}`,
      group ? h("legend", {}, label) : h("label", { for: id }, label),
      control,
      this.error,
      h("p", { id: `${id}-about`, class: "small" }, about),
    );
    control.id = id;
    (group ? this.element : control).setAttribute("aria-describedby", `${id}-error ${id}-about`);
  }

  /** What is typed or chosen. Ticked boxes give a list with commas. */
  get value() {
    return "value" in this.control
      ? String(this.control.value).trim()
      : [...this.control.querySelectorAll("input")]
          .filter((box) => box.checked)
          .map((box) => box.value)
          .join(",");
  }

  /** @param {string} message What is wrong, or nothing. */
  complain(message) {
    say(this.error, message);
    this.control.setAttribute("aria-invalid", String(message !== ""));
    if (message) {
      this.element.closest("details")?.setAttribute("open", "");
    }
  }

  focus() {
    (this.control.querySelector("input") ?? this.control).focus();
  }
}

/**
 * @param {string} name
 * @param {string} value
 * @param {string} [placeholder]
 */
export function textBox(name, value, placeholder) {
  return h("input", { type: "text", name, value, placeholder, autocomplete: "off", autocapitalize: "off", spellcheck: "false" });
}

/**
 * @param {string} name
 * @param {(string | [string, string])[]} options Values, or values with their labels.
 * @param {string} chosen
 */
export function menu(name, options, chosen) {
  return h(
    "select",
    { name },
    options.map((option) => {
      const [value, label] = typeof option === "string" ? [option, option] : option;
      return h("option", { value, selected: value === chosen }, label);
    }),
  );
}

/**
 * @param {string} name
 * @param {string[]} values
 * @param {string[]} ticked
 */
export function ticks(name, values, ticked) {
  return h(
    "div",
    "ticks",
    values.map((value) => h("label", {}, h("input", { type: "checkbox", name, value, checked: ticked.includes(value) }), value)),
  );
}
