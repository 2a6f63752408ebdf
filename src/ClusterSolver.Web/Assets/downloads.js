import { download, messageOf } from "./api.js";
import { h, say } from "./dom.js";
import { size } from "./format.js";

/** @type {Record<string, string>} */
const LABELS = {
  csv: "CSV",
  jsonl: "JSON Lines",
  parquet: "Parquet",
  markdown: "Markdown",
  latex: "LaTeX",
  html: "HTML",
  svg: "SVG",
};

/**
 * A link for each format. One that cannot hold the result says why.
 * @param {string} label
 * @param {Download[]} formats
 * @param {(format: string) => string} pathOf
 */
export function downloads(label, formats, pathOf) {
  const error = h("p", { class: "error", role: "alert" });

  /**
   * @param {Event} event
   * @param {Download} format
   */
  function click(event, { name, refusal }) {
    event.preventDefault();
    say(error, refusal ?? "");
    if (!refusal) {
      download(pathOf(name)).catch((why) => say(error, messageOf(why)));
    }
  }

  return h(
    "div",
    "stack tight",
    h(
      "div",
      { class: "row", role: "group", "aria-label": label },
      h("span", "small", label),
      formats.map((format) =>
        h(
          "a",
          {
            class: "button slim",
            href: `api/${pathOf(format.name)}`,
            title: format.refusal ?? (format.bytes ? `About ${size(format.bytes)}` : undefined),
            "aria-disabled": format.refusal && "true",
            click: (event) => click(event, format),
          },
          LABELS[format.name] ?? format.name,
        ),
      ),
    ),
    error,
  );
}
