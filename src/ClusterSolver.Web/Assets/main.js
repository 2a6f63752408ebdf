import { messageOf, pause, Refusal, token } from "./api.js";
import { fill, h, heading } from "./dom.js";
import { newSweepView } from "./new-sweep.js";
import { pointView } from "./point.js";
import { publishedListView, publishedTableView } from "./published.js";
import { currentRoute } from "./routes.js";
import { signInView } from "./sign-in.js";
import { sweepView } from "./sweep.js";
import { sweepsView } from "./sweeps.js";
import { workersView } from "./workers.js";

const main = /** @type {HTMLElement} */ (document.querySelector("main"));
const signOut = /** @type {HTMLElement} */ (document.getElementById("sign-out"));
let showing = new AbortController();

/**
 * @param {Route} route
 * @returns {View}
 */
function viewOf({ path: [first = "new", second, third] }) {
  switch (first) {
    case "new":
      return newSweepView;
    case "point":
      return pointView;
    case "sweeps":
      return third === "point" ? pointView : second ? sweepView : sweepsView;
    case "workers":
      return workersView;
    case "tables":
      return second ? publishedTableView : publishedListView;
    default:
      return () => Promise.reject(new Error("There is no view at this address."));
  }
}

/** @param {View} [view] */
async function show(view) {
  showing.abort();
  const { signal } = (showing = new AbortController());
  const route = currentRoute();
  signOut.hidden = token.get() === null;
  for (const tab of document.querySelectorAll("nav a")) {
    tab.ariaCurrent = tab.getAttribute("href") === `#/${route.path[0] ?? "new"}` ? "page" : null;
  }

  // The old view must ignore further clicks, which would rewrite the new address.
  fill(main);
  const slow = setTimeout(() => signal.aborted || fill(main, h("p", "empty", "Working…")), 400);
  try {
    const content = await (view ?? viewOf(route))(route, signal);
    signal.throwIfAborted();
    fill(main, content);
    scrollTo(0, 0);
    /** @type {HTMLElement} */ (main.querySelector("[autofocus]") ?? main).focus({ preventScroll: true });
  } catch (error) {
    if (!signal.aborted) {
      fail(error, signal);
    }
  } finally {
    clearTimeout(slow);
  }
}

/**
 * @param {unknown} error
 * @param {AbortSignal} signal
 */
async function fail(error, signal) {
  fill(
    main,
    h(
      "section",
      "card stack alone",
      heading("This cannot be shown"),
      h("p", { class: "error", role: "alert" }, messageOf(error)),
      h(
        "div",
        "row",
        h("a", { class: "button", href: "#/new" }, "New sweep"),
        h("a", { class: "button", href: "#/sweeps" }, "Sweeps"),
      ),
    ),
  );
  if (error instanceof Refusal && error.passes && (await pause(2000, signal))) {
    show();
  }
}

addEventListener("hashchange", () => show());
addEventListener("signed-in", () => show());
addEventListener("signed-out", () => show(signInView));
document.getElementById("skip")?.addEventListener("click", () => main.focus());
signOut.addEventListener("click", () => {
  token.forget();
  show();
});
show();
