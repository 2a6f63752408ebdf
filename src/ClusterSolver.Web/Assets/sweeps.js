import { call, messageOf, poll } from "./api.js";
import { h, heading, say } from "./dom.js";
import { count, moment, percent } from "./format.js";
import { liveList } from "./live-list.js";
import { link } from "./routes.js";
import { cancel, hasEnded, progressBar, rateOf, stateMark, timeLeft } from "./sweep-status.js";

/** @type {View} */
export async function sweepsView({ query }, signal) {
  const error = h("p", { class: "error", role: "alert" });
  const older = h("a", { class: "button", hidden: true }, "Older sweeps");
  const stop = (/** @type {Sweep} */ sweep) =>
    cancel(sweep)
      .then(refresh)
      .catch((why) => say(error, messageOf(why)));
  const list = liveList(
    [
      {
        heading: "Sweep",
        cell: (/** @type {Sweep} */ sweep) =>
          h("div", {}, h("a", { href: link(`sweeps/${sweep.id}`) }, sweep.model), h("p", "small", sweep.description)),
      },
      { heading: "State", cell: stateMark },
      { heading: "Progress", cell: (sweep) => h("div", "small", percent(sweep), progressBar(sweep)) },
      { heading: "Points", number: true, cell: (sweep) => count(sweep.points) },
      { heading: "Rate", number: true, cell: rateOf },
      { heading: "Time left", number: true, cell: timeLeft },
      { heading: "Started", number: true, cell: (sweep) => moment(sweep.submittedAt) },
      {
        heading: "Action",
        cell: (sweep) => (hasEnded(sweep) ? "" : h("button", { class: "slim danger", click: () => stop(sweep) }, "Cancel")),
      },
    ],
    (sweep) => sweep.id,
    h("p", "empty", "No sweeps yet. ", h("a", { href: "#/new" }, "Start one"), "."),
  );

  async function refresh() {
    /** @type {{sweeps: Sweep[], more?: number}} */
    const { sweeps, more } = await call(`sweeps?${query}`, { signal });
    list.update(sweeps);
    older.hidden = more === undefined;
    older.href = link("sweeps", [["before", String(more)]]);
    return true;
  }

  await refresh();
  poll(1000, signal, refresh, (message) => say(error, message));
  return [
    heading(
      "Sweeps",
      "Newest first, from this page and from every other client.",
      h("a", { class: "button primary", href: "#/new" }, "New sweep"),
    ),
    error,
    list.element,
    h("div", {}, older),
  ];
}
