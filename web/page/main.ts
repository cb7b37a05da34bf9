/** Ties the form to the address, the drafts and the result. */

import { fillFromAddress, fillFromDraft, saveAddress } from "./address.js";
import { draftOf, keepDraft } from "./drafts.js";
import { button, examples, field, form, result, settings, unknown } from "./elements.js";
import { formState, isList, resetSettings, setting, showForm } from "./form.js";
import { updatePreview } from "./preview.js";
import { clearResult, markIfStale, showResult } from "./result.js";

const USUAL_TITLE = document.title;
const TITLE_LENGTH = 60;
/** Above this width the settings fit beside the answer, and start unfolded. */
const WIDE = "(min-width: 36rem)";

/** Shows the form as it now is, and keeps it. */
function update(): void {
  const view = setting("view");
  keepDraft(view, { state: formState().toString(), address: location.hash });
  const { typed } = draftOf(view);
  button("bring-back").hidden = !isList() || typed.trim() === "" || typed === field.value;
  showForm();
  markIfStale();
  void updatePreview();
}

function nameTab(): void {
  const lines = field.value.trim().split(/\s*\n\s*/);
  const name = setting("title").trim() || lines.join(", ");
  document.title = name === "" ? USUAL_TITLE : `${name.slice(0, TITLE_LENGTH)} – radicand`;
}

function run(amends: boolean): void {
  // A worksheet's settings are for all of its list, however that changes.
  const owner = setting("view") === "sheet" ? "" : (field.value.trim().split("\n")[0] ?? "").trim();
  keepDraft(setting("view"), { owner });
  examples.open = field.value.trim() === "";
  nameTab();
  showResult(amends);
  update();
}

function submit(amends = false): void {
  saveAddress(amends);
  run(amends);
}

/** Settings last while the text still starts with their problem, so that a range or a line may be added to it. */
function edited(): void {
  const view = setting("view");
  if (!field.value.trimStart().startsWith(draftOf(view).owner)) {
    resetSettings();
    keepDraft(view, { owner: "" });
  }
  unknown.value = "";
  keepDraft(view, { typed: field.value });
  update();
}

function setText(text: string): void {
  field.value = text;
  field.focus();
  edited();
}

function restore(isReloaded: boolean): void {
  if (fillFromAddress(isReloaded)) return run(false);
  examples.open = true;
  document.title = USUAL_TITLE;
  clearResult();
  update();
}

form.onsubmit = (event) => {
  event.preventDefault();
  submit();
};

// Not `change`, which a typed setting sends only as the next click begins: that click would find its button gone.
form.oninput = ({ target }) => {
  if (target === field) return edited();
  const isTyped = target instanceof HTMLInputElement && ["text", "number"].includes(target.type);
  if (target instanceof HTMLInputElement && target.name === "view") fillFromDraft(target.value);
  if (isTyped && (result.hidden || result.classList.contains("stale"))) return update();
  submit(isTyped);
};

field.onkeydown = (event) => {
  const isForced = event.ctrlKey || event.metaKey;
  if (event.key !== "Enter" || event.isComposing || (!isForced && (event.shiftKey || isList()))) return;
  event.preventDefault();
  submit();
};

button("line").onclick = () => setText(`${field.value}\n`);
button("bring-back").onclick = () => setText(draftOf(setting("view")).typed);

for (const example of examples.querySelectorAll("a")) {
  example.onclick = (event) => {
    field.focus({ preventScroll: true });
    if (setting("view") !== "sheet" || field.value.trim() === "") return;
    // A list that was begun gains the example's problems.
    event.preventDefault();
    setText(`${field.value.trimEnd()}\n${new URLSearchParams(example.hash.slice(1)).get("text") ?? ""}`);
    submit();
  };
}

addEventListener("popstate", () => restore(false));
addEventListener("resize", showForm);
document.getElementById("unloaded")?.remove();
settings.open = matchMedia(WIDE).matches;
restore(performance.getEntriesByType("navigation").some((entry) => "type" in entry && entry.type !== "navigate"));
if ("serviceWorker" in navigator) navigator.serviceWorker.register("offline.js").catch(() => undefined);
