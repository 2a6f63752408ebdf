// Numbers are spelt as in the result files, with a point, whatever the browser's language.
const whole = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });
const brief = new Intl.NumberFormat("en-US", { notation: "compact", compactDisplay: "long", maximumSignificantDigits: 3 });

/** @param {number} value */
export const count = (value) => whole.format(value);

/**
 * @param {number} value
 * @param {string} noun
 */
export const counted = (value, noun) => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;

/** @param {number} perSecond */
export const rate = (perSecond) => `${perSecond < 1e6 ? count(perSecond) : brief.format(perSecond)}/s`;

/** @param {Sweep} sweep */
export const percent = (sweep) => `${Math.floor((100 * sweep.pointsDone) / sweep.points)}%`;

/** @param {number} seconds */
export function duration(seconds) {
  return seconds < 9.95
    ? `${seconds.toFixed(1)} s`
    : seconds < 120
      ? `${count(seconds)} s`
      : seconds < 7200
        ? `${count(seconds / 60)} min`
        : seconds < 172800
          ? `${(seconds / 3600).toFixed(1)} h`
          : `${count(seconds / 86400)} days`;
}

/** @param {number} bytes */
export function size(bytes) {
  const power = Math.min(Math.max(Math.floor(Math.log10(bytes) / 3), 1), 5);
  return `${count(Math.max(Number((bytes / 1000 ** power).toPrecision(2)), 1))} ${"kMGTP"[power - 1]}B`;
}

/** @param {string} at */
export function moment(at) {
  const date = new Date(at);
  const today = date.toDateString() === new Date().toDateString();
  return date.toLocaleString(undefined, { dateStyle: today ? undefined : "medium", timeStyle: "short" });
}

/** @param {string} word */
export const capital = (word) => word.charAt(0).toUpperCase() + word.slice(1);
