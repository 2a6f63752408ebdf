import { h } from "./dom.js";

const TOKEN = "clustersolver-token";

/** A request that the coordinator refused, or with status 0, did not answer. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {Problem} problem
   */
  constructor(status, { message, field }) {
    super(message);
    this.status = status;
    this.field = field;
  }

  get passes() {
    return [0, 429, 502, 503, 504].includes(this.status);
  }
}

// Not a cookie, which the browser would also hand to servers on this host's other ports.
export const token = {
  get: () => sessionStorage.getItem(TOKEN) ?? localStorage.getItem(TOKEN),
  set: (/** @type {string} */ value, /** @type {boolean} */ keep) => (keep ? localStorage : sessionStorage).setItem(TOKEN, value),
  forget: () => [sessionStorage, localStorage].forEach((storage) => storage.removeItem(TOKEN)),
};

/**
 * @template Answer
 * @param {string} path
 * @param {{signal?: AbortSignal, method?: string, body?: object, bearer?: string | null}} [request]
 * @returns {Promise<Answer>}
 */
export async function call(path, { signal, body, method = body ? "POST" : "GET", bearer = token.get() } = {}) {
  const headers = { ...(body && { "Content-Type": "application/json" }), ...(bearer && { Authorization: `Bearer ${bearer}` }) };
  const offline = /** @type {HTMLElement} */ (document.getElementById("offline"));
  const lost = () => {
    signal?.throwIfAborted();
    offline.hidden = false;
    throw new Refusal(0, { message: "The coordinator does not answer. Check that it is running, then try again." });
  };
  const response = await fetch(`api/${path}`, { signal, method, headers, body: JSON.stringify(body) }).catch(lost);
  const text = await response.text().catch(lost);
  offline.hidden = true;
  const answer = response.headers.get("Content-Type")?.includes("json") ? JSON.parse(text) : undefined;
  if (response.ok) {
    return answer;
  }
  if (response.status === 401 && bearer === token.get()) {
    token.forget();
    dispatchEvent(new Event("signed-out"));
  }
  throw new Refusal(
    response.status,
    answer ?? { message: `The coordinator answered ${response.status} ${response.statusText}.` },
  );
}

/**
 * Whether the wait ran to its end.
 * @param {number} milliseconds
 * @param {AbortSignal} signal
 * @returns {Promise<boolean>}
 */
export function pause(milliseconds, signal) {
  return new Promise((resolve) => setTimeout(() => resolve(!signal.aborted), milliseconds));
}

/**
 * Repeats a step while it returns true, and through outages. It pauses while the tab is hidden, and waits longer after a slow step.
 * @param {number} every In milliseconds.
 * @param {AbortSignal} signal
 * @param {() => Promise<boolean>} step
 * @param {(message: string) => void} failed
 */
export async function poll(every, signal, step, failed) {
  for (let rest = 0; await pause(rest, signal);) {
    const started = performance.now();
    try {
      if (!(document.hidden && rest > 0) && !(await step())) {
        return;
      }
    } catch (error) {
      if (!(error instanceof Refusal && error.passes)) {
        return signal.aborted ? undefined : failed(messageOf(error));
      }
    }
    rest = Math.max(every, Math.min(3 * (performance.now() - started), 10_000));
  }
}

/**
 * Makes abort signals. Each aborts the one before, so that a late answer never replaces a newer one.
 * @param {AbortSignal} outer
 */
export function turns(outer) {
  let turn = new AbortController();
  outer.addEventListener("abort", () => turn.abort());
  return () => {
    turn.abort();
    turn = new AbortController();
    return outer.aborted ? outer : turn.signal;
  };
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Lets the browser stream a file to disk. A link cannot carry the token, so it carries a short-lived pass for that one file.
 * @param {string} path
 */
export async function download(path) {
  const [file, query] = path.split("?");
  /** @type {{pass: string}} */
  const { pass } = await call("passes", { body: { path: `/api/${file}` } });
  h("a", { href: `api/${file}?${query ? `${query}&` : ""}pass=${pass}`, download: true }).click();
}
