// A view's whole state is in the URL's fragment, which can hold a model file and is never sent to a server.

/** @returns {Route} */
export function currentRoute() {
  const [path, ...query] = location.hash.replace(/^#\/?/, "").split("?");
  return { path: path.split("/").filter(Boolean), query: new URLSearchParams(query.join("?")) };
}

/**
 * @param {string} path
 * @param {Iterable<string[]>} [pairs]
 */
export function link(path, pairs = []) {
  // Axes stay readable: beta=1..5:1,10.
  const spell = (/** @type {string} */ text) => encodeURIComponent(text).replace(/%(2C|3A|40)/g, decodeURIComponent);
  const query = [...pairs].map((pair) => pair.map(spell).join("=")).join("&");
  return `#/${path}${query && "?"}${query}`;
}

/**
 * Records the state of the current view, without adding a history entry.
 * @param {string} address
 */
export function remember(address) {
  history.replaceState(null, "", address);
}

/**
 * Axes go under their own names and options under names with dashes, as on the command line.
 * @param {string} view
 * @param {Spec} spec
 */
export function specLink(view, spec) {
  const options = [
    ["--outputs", spec.outputs?.join(",")],
    ...(spec.add ?? []).map((added) => ["--add", added]),
    ["--method", spec.method === "exact" ? "" : spec.method],
    ["--summary", spec.summary ? "true" : ""],
    ["--file", spec.modelText],
  ].flatMap(([name, value]) => (name && value ? [[name, value]] : []));
  return link(`${view}/${spec.modelText === undefined ? spec.model : "file"}`, [...(spec.axes ?? []).map(split), ...options]);
}

/**
 * @param {Route} route
 * @returns {Spec}
 */
export function specOf({ path: [, model = "column"], query }) {
  return {
    ...(model === "file" ? { modelText: query.get("--file") ?? "" } : { model }),
    axes: [...query].filter(([name]) => !name.startsWith("--")).map((pair) => pair.join("=")),
    outputs: query.get("--outputs")?.split(",") ?? [],
    add: query.getAll("--add"),
    method: query.get("--method") ?? "exact",
    summary: query.has("--summary"),
  };
}

/**
 * @param {string} assignment NAME=TEXT
 * @returns {[string, string]}
 */
export function split(assignment) {
  const [name, ...text] = assignment.split("=");
  return [name, text.join("=")];
}
