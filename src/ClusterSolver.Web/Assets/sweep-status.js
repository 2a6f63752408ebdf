import { call } from "./api.js";
import { h } from "./dom.js";
import { capital, duration, rate } from "./format.js";

/** @param {Sweep} sweep */
export const hasEnded = (sweep) => sweep.endedAt !== "";

/** @param {Sweep} sweep */
export const stateMark = (sweep) => h("span", `state ${sweep.state}`, capital(sweep.state));

/** @param {Sweep} sweep */
export const progressBar = (sweep) =>
  h("progress", { class: sweep.state, max: sweep.points, value: sweep.pointsDone, "aria-label": "Progress" });

/** @param {Sweep} sweep */
export const rateOf = (sweep) => (sweep.pointsPerSecond > 0 ? rate(sweep.pointsPerSecond) : "");

/** @param {Sweep} sweep */
export const timeLeft = (sweep) => (sweep.hasSecondsLeft ? duration(sweep.secondsLeft) : "");

/**
 * It needs no confirmation: finished points are kept, and starting again resumes from them.
 * @param {Sweep} sweep
 * @returns {Promise<Sweep>}
 */
export const cancel = (sweep) => call(`sweeps/${sweep.id}/cancel`, { method: "POST" });
