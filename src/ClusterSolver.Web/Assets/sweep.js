import { call, messageOf, poll } from "./api.js";
import { definitions, fill, h, heading, say, warnings } from "./dom.js";
import { downloads } from "./downloads.js";
import { capital, count, duration, moment, percent } from "./format.js";
import { specLink } from "./routes.js";
import { rowsPanel } from "./rows.js";
import { slicePanel } from "./slice.js";
import { cancel, hasEnded, progressBar, rateOf, timeLeft } from "./sweep-status.js";

/** @type {View} */
export async function sweepView({ path: [, id], query }, signal) {
  const path = `sweeps/${id}`;
  /** @type {[Sweep, SweepDetails]} */
  const [initial, details] = await Promise.all([call(path, { signal }), call(`${path}/details`, { signal })]);
  let sweep = initial;
  const state = h("span", { role: "status" });
  const progress = h("div");
  const facts = h("div");
  const message = h("p", "warning");
  const error = h("p", { class: "error", role: "alert" });
  const failed = (/** @type {unknown} */ why) => say(error, messageOf(why));
  const files = downloads("Download all rows", details.downloads, (format) => `${path}/rows/${format}`);
  const stop = h("button", { class: "danger", click: () => cancel(sweep).then(show).catch(failed) }, "Cancel sweep");
  const remove = h("button", { class: "danger", click: () => erase().catch(failed) }, "Delete");

  async function erase() {
    if (confirm("Delete this sweep and its stored results?")) {
      await call(path, { method: "DELETE" });
      location.hash = "#/sweeps";
    }
  }

  /** @param {Sweep} latest */
  function show(latest) {
    // An answer from before a cancellation can arrive after it.
    sweep = hasEnded(sweep) ? sweep : latest;
    state.className = `state ${sweep.state}`;
    say(state, capital(sweep.state));
    say(message, sweep.message);
    fill(progress, progressBar(sweep));
    fill(facts, definitions("facts", factsOf(sweep)));
    stop.hidden = hasEnded(sweep);
    remove.hidden = !hasEnded(sweep);
    files.hidden = hasEnded(sweep) && sweep.state !== "finished";
    return !hasEnded(sweep);
  }

  if (show(sweep)) {
    poll(400, signal, async () => show(await call(path, { signal })), failed);
  }
  return [
    heading(
      sweep.model,
      h("code", {}, sweep.description),
      details.editable && h("a", { class: "button", href: specLink("new", details.spec) }, "Edit a copy"),
      stop,
      remove,
    ),
    h(
      "section",
      { class: "card stack", "aria-label": "Status" },
      h("div", "row apart", h("div", "row apart", state, facts), files),
      progress,
      message,
      error,
      warnings(details.warnings),
    ),
    ...(details.sliceable ? [slicePanel(() => sweep, details, query, signal)] : []),
    rowsPanel(sweep, !details.sliceable, query, signal),
  ];
}

/**
 * @param {Sweep} sweep
 * @returns {[string, string][]}
 */
function factsOf(sweep) {
  /** @type {[string, string]} */
  const points = [
    "Points",
    sweep.state === "finished" ? count(sweep.points) : `${count(sweep.pointsDone)} of ${count(sweep.points)} (${percent(sweep)})`,
  ];
  return hasEnded(sweep)
    ? [
        points,
        ["Started", moment(sweep.submittedAt)],
        ["Took", duration((Date.parse(sweep.endedAt) - Date.parse(sweep.submittedAt)) / 1000)],
        ["Engine", sweep.engineVersion],
      ]
    : [points, ["Rate", rateOf(sweep) || "–"], ["Time left", timeLeft(sweep) || "–"], ["Workers", count(sweep.workers)]];
}
