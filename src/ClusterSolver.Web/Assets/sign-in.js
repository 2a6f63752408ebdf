import { call, messageOf, Refusal, token } from "./api.js";
import { h, heading } from "./dom.js";
import { Field } from "./fields.js";

/** @type {View} */
export async function signInView() {
  const keep = h("input", { type: "checkbox" });
  const field = new Field(
    "Client token",
    h("input", { type: "password", name: "token", autofocus: true, autocomplete: "current-password" }),
  );

  /** @param {Event} event */
  async function submit(event) {
    event.preventDefault();
    const wrong = "That is not this coordinator's client token.";
    try {
      // A header cannot carry other characters.
      if (!/^[ -~]+$/.test(field.value)) {
        throw new Error(field.value ? wrong : "Give the token.");
      }
      await call("models", { bearer: field.value });
      token.set(field.value, keep.checked);
      dispatchEvent(new Event("signed-in"));
    } catch (error) {
      field.complain(error instanceof Refusal && error.status === 401 ? wrong : messageOf(error));
    }
  }

  return [
    h(
      "form",
      { class: "card stack alone", submit },
      heading("Sign in", "This coordinator needs its client token. Whoever runs it can give you that."),
      field.element,
      h("div", "ticks", h("label", {}, keep, "Remember it in this browser")),
      h("div", {}, h("button", "primary", "Sign in")),
    ),
  ];
}
