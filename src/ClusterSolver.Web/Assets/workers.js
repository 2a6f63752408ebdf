import { call, poll } from "./api.js";
import { definitions, fill, h, heading, say } from "./dom.js";
import { count, moment, rate } from "./format.js";
import { liveList } from "./live-list.js";

/** @type {View} */
export async function workersView(_route, signal) {
  const error = h("p", { class: "error", role: "alert" });
  const totals = h("section", "card");
  const list = liveList(
    [
      { heading: "Worker", cell: (/** @type {WorkerStatus & {place: number}} */ worker) => worker.name },
      { heading: "State", cell: stateOf },
      { heading: "Threads", number: true, cell: (worker) => count(worker.threads) },
      { heading: "Throughput", number: true, cell: (worker) => rate(worker.pointsPerSecond) },
      { heading: "Points done", number: true, cell: (worker) => count(worker.pointsDone) },
      { heading: "Joined", number: true, cell: (worker) => moment(worker.joinedAt) },
    ],
    (worker) => String(worker.place),
    h(
      "p",
      "empty",
      "No worker is connected, so sweeps wait. Start one with ",
      h("code", {}, "clustersolver worker --server URL"),
      ", or give the coordinator ",
      h("code", {}, "--with-worker"),
      ".",
    ),
  );

  async function refresh() {
    /** @type {WorkerStatus[]} */
    const workers = await call("workers", { signal });
    const sum = (/** @type {"threads" | "pointsPerSecond"} */ key) => workers.reduce((total, worker) => total + worker[key], 0);
    list.update(workers.map((worker, place) => ({ ...worker, place })));
    fill(
      totals,
      definitions("facts", [
        ["Workers", count(workers.length)],
        ["Threads", count(sum("threads"))],
        ["Throughput, in points", rate(sum("pointsPerSecond"))],
      ]),
    );
    return true;
  }

  await refresh();
  poll(1000, signal, refresh, (message) => say(error, message));
  return [heading("Workers", "Connected to this coordinator."), error, totals, list.element];
}

/** @param {WorkerStatus} worker */
function stateOf({ draining, pointsPerSecond }) {
  return draining
    ? h("span", "state paused", "Leaving")
    : pointsPerSecond >= 1
      ? h("span", "state running", "Working")
      : h("span", "state", "Idle");
}
