/** The answer to what the form asks, and the buttons under it. */

import { answer, button, paragraph, preview, result, show, status, warnings } from "./elements.js";
import { formState, request, setting } from "./form.js";
import type { Reply, Request } from "./messages.js";
import { addPictures, removePictures } from "./pictures.js";
import { ask, work } from "./work.js";
import { closeWorking, hasWorking, loadWorking, openSteps, openWorking } from "./working.js";
import { makeWorksheet, save } from "./worksheet.js";

interface Shown {
  request: Request;
  copies: Pick<Reply, "text" | "latex" | "sympy">;
}

/** Nothing while an answer is awaited, nor after an error. */
let shown: Shown | undefined;
/** What the form held when the result was asked for. */
let askedWith = "";
let finished = Promise.resolve();

const isStale = (): boolean => formState().toString() !== askedWith;

/** A result that the form has moved on from is marked so, and can be neither copied nor printed. */
export function markIfStale(): void {
  result.classList.toggle("stale", isStale());
  preview.classList.toggle("answered", !result.hidden && !isStale());
  for (const action of result.querySelectorAll("button")) action.disabled = isStale();
}

function empty(): void {
  removePictures();
  result.classList.remove("renewing");
  answer.replaceChildren();
  warnings.replaceChildren();
  closeWorking(false);
}

function open(): void {
  empty();
  result.hidden = false;
  markIfStale();
}

function offer(offered: Shown | undefined): void {
  shown = offered;
  for (const name of ["done", "offers"]) result.classList.toggle(name, offered !== undefined);
  result.classList.toggle("solved", offered?.request.command === "solve");
}

async function showWorking(): Promise<string> {
  if (!shown) return "";
  const method = shown.request.command === "solve" ? setting("method") : "";
  const reply = await loadWorking({ ...shown.request, method: method === "" ? null : method });
  return reply.error ? reply.text : "";
}

async function showWorksheet(asked: Request, report: (stage: string) => void): Promise<string> {
  open();
  const latex = await makeWorksheet(asked, report);
  offer(latex === "" ? undefined : { request: asked, copies: { text: "", sympy: "", latex } });
  return warnings.hasChildNodes() ? "Read the remarks above the worksheet." : "The worksheet is ready.";
}

async function showAnswer(asked: Request, scrolls: boolean): Promise<string> {
  const reply = await ask(asked);
  open();
  show(answer, reply.html);
  offer(reply.error ? undefined : { request: asked, copies: reply });
  if (!reply.error) {
    if (reply.ruled_out !== null) answer.append(paragraph(reply.ruled_out, "ruled-out"));
    if (reply.first_error !== null) answer.querySelectorAll("article > p")[reply.first_error - 1]?.classList.add("wrong");
    closeWorking(!["check", "prove"].includes(asked.command));
  }
  if (scrolls) answer.scrollIntoView({ block: "nearest" });
  if (reply.error) return `Not solved: ${reply.text}`;
  if (["solve", "minimize", "maximize"].includes(asked.command)) void addPictures(asked);
  if (setting("method") !== "") await showWorking();
  return reply.text.length < 600 ? `${reply.text} ${reply.ruled_out ?? ""}` : "The answer is ready.";
}

export function clearResult(): void {
  offer(undefined);
  result.hidden = true;
  empty();
  markIfStale();
  // So that the first problem does not wait for the solver to start.
  finished = work(() => ask({ command: "solve", text: "x^2 = 2x + 1", steps: true }).then(() => ""));
}

/** If this only `amends` a setting, the earlier answer and its buttons stay in place until the new one is there. */
export function showResult(amends: boolean): void {
  const asked = request();
  if (asked.text === "") return clearResult();
  shown = undefined;
  askedWith = formState().toString();
  result.classList.remove("done");
  result.classList.add("renewing");
  if (!amends) {
    offer(undefined);
    result.hidden = true;
  }
  removePictures();
  markIfStale();
  const isSheet = setting("view") === "sheet";
  finished = work((report) => (isSheet ? showWorksheet(asked, report) : showAnswer(asked, !amends)));
}

/** A click that comes while the answer is renewed is meant for the new one. */
function onClick(id: string, act: (shown: Shown) => void | Promise<void>): void {
  button(id).onclick = async () => {
    await finished;
    if (shown && !isStale()) await act(shown);
  };
}

async function copy(text: string): Promise<void> {
  const write = async (): Promise<void> => navigator.clipboard.writeText(text);
  say(await write().then(() => "Copied.", () => "The browser does not allow copying here."));
}

function say(text: string): void {
  status.classList.remove("unseen");
  status.textContent = text;
}

for (const format of ["text", "latex", "sympy"] as const) {
  onClick(`copy-${format}`, ({ copies }) => copy((openWorking() ?? copies)[format].trimEnd()));
}

for (const language of ["c", "python", "excel"]) {
  onClick(`copy-${language}`, async ({ request: asked }) => {
    const replies: Reply[] = [];
    await work(async () => {
      replies.push(await ask({ ...asked, language }));
      return "";
    });
    for (const reply of replies) await (reply.error ? say(`Not copied: ${reply.text}.`) : copy(reply.text));
  });
}

onClick("next", () => (hasWorking() ? openSteps(1) : work(showWorking)));
onClick("all", () => openSteps(Infinity));
onClick("print", () => print());
onClick("save", ({ copies }) => save(copies.latex));
