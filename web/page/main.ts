/** Ties the form to the solver. */

import { request, restoreAddress, saveAddress, setting } from "./address.js";
import { answer, button, examples, field, form, preview, result, show, status, working } from "./elements.js";
import type { Reply, Request } from "./messages.js";
import { addPictures, stopDrawing } from "./pictures.js";
import { updatePreview } from "./preview.js";
import { ask, work } from "./work.js";
import { closeWorking, loadWorking, openSteps } from "./working.js";
import { makeWorksheet, save } from "./worksheet.js";

/** What is shown, as it was asked for and as it can be copied. */
let shown: { request: Request; copies: Pick<Reply, "text" | "latex" | "sympy"> } | undefined;
/** What was typed in each view. */
const drafts = new Map<string, string>();

function showView(): void {
  document.body.dataset.view = setting("view");
  field.rows = Math.min(Math.max(field.value.split("\n").length, isList() ? 5 : 1), 14);
  void updatePreview();
}

/** Where lines are the rule, Enter starts a new one. */
const isList = (): boolean => ["check", "sheet"].includes(setting("view"));

async function showWorking(): Promise<string> {
  if (!shown) return "";
  const method = setting("view") === "solve" && shown.request.command === "solve" ? setting("method") : "";
  const reply = await loadWorking({ ...shown.request, method: method === "" ? null : method });
  if (!reply.error) shown.copies = reply;
  return reply.error ? reply.text : "";
}

async function showAnswer(report: (stage: string) => void): Promise<string> {
  const asked = request();
  if (asked.text === "") {
    // So that the first problem does not wait for the solver to start.
    await ask({ command: "solve", text: "x^2 = 2x + 1", steps: true });
    return "";
  }
  examples.open = false;
  if (setting("view") === "sheet") {
    result.hidden = false;
    shown = { request: asked, copies: { text: "", sympy: "", latex: await makeWorksheet(asked, report) } };
    result.classList.add("done");
    return "The worksheet is ready.";
  }
  const reply = await ask(asked);
  result.hidden = false;
  preview.classList.add("answered");
  show(answer, reply.html);
  answer.scrollIntoView({ block: "nearest" });
  if (reply.error) return `Not solved: ${reply.text}`;
  shown = { request: asked, copies: reply };
  result.classList.add("done");
  if (reply.first_error !== null) answer.querySelectorAll("article > p")[reply.first_error - 1]?.classList.add("wrong");
  closeWorking(!["check", "prove"].includes(asked.command));
  if (["solve", "minimize", "maximize"].includes(asked.command)) void addPictures(asked);
  if (setting("view") === "solve" && setting("method") !== "") await showWorking();
  return reply.text.length < 600 ? reply.text : "The answer is ready.";
}

function clear(): void {
  shown = undefined;
  stopDrawing();
  result.hidden = true;
  result.classList.remove("done");
  preview.classList.remove("answered");
  answer.replaceChildren();
  closeWorking(false);
}

function run(): void {
  clear();
  showView();
  void work(showAnswer);
}

function submit(): void {
  saveAddress();
  run();
}

form.onsubmit = (event) => {
  event.preventDefault();
  submit();
};

form.onchange = ({ target }) => {
  if (target instanceof HTMLInputElement && target.name === "view") {
    drafts.set(document.body.dataset.view ?? "", field.value);
    field.value = drafts.get(target.value) ?? "";
    examples.open = field.value === "";
  }
  if (target !== field) submit();
};

field.oninput = () => {
  preview.classList.remove("answered");
  showView();
};

field.onkeydown = (event) => {
  const isForced = event.ctrlKey || event.metaKey;
  if (event.key !== "Enter" || event.isComposing || (!isForced && (event.shiftKey || isList()))) return;
  event.preventDefault();
  submit();
};

button("line").onclick = () => {
  field.value += "\n";
  field.focus();
  showView();
};

for (const example of examples.querySelectorAll("a")) {
  example.onclick = () => field.focus();
}

for (const format of ["text", "latex", "sympy"] as const) {
  button(`copy-${format}`).onclick = async () => {
    const copy = async (): Promise<void> => navigator.clipboard.writeText(shown?.copies[format].trimEnd() ?? "");
    status.classList.remove("unseen");
    status.textContent = await copy().then(() => "Copied.", () => "The browser does not allow copying here.");
  };
}

button("next").onclick = () => (working.hasChildNodes() ? openSteps(1) : void work(showWorking));
button("all").onclick = () => openSteps(Infinity);
button("print").onclick = () => print();
button("save").onclick = () => save(shown?.copies.latex ?? "");

function restore(): void {
  restoreAddress();
  examples.open = field.value === "";
  run();
}

addEventListener("popstate", restore);
restore();
if ("serviceWorker" in navigator) navigator.serviceWorker.register("offline.js").catch(() => undefined);
