/** The one piece of work that the page has in hand, with its progress and its Stop button. */

import { isLoaded } from "./download.js";
import { button, progress, status } from "./elements.js";
import type { Reply, Request } from "./messages.js";
import { NoReply, Solver } from "./solver.js";

const SECONDS = 30;
const QUIET_MILLISECONDS = 300;
const solver = new Solver(SECONDS);
let timer: number | undefined;
let round = 0;

export const EXCUSES = {
  replaced: "",
  stopped: "Stopped.",
  timeout: `Time ran out after ${SECONDS} s. The radicand command can take longer.`,
  crash: "The solver failed on this problem, perhaps for lack of memory. You can go on with another.",
  missing: "The solver could not be loaded. Check the connection, and try again.",
};

export const ask = (request: Request): Promise<Reply> => solver.ask(request);

/** Ends the work before it. `task` may say how far it is, and returns what a screen reader is told at the end. */
export async function work(task: (report: (stage: string) => void) => Promise<string>): Promise<void> {
  const [thisRound, start] = [++round, performance.now()];
  let stage = "Working";
  solver.stop("replaced");
  clearInterval(timer);
  progress.hidden = true;
  status.textContent = "";
  timer = setInterval(() => {
    progress.hidden = false;
    const doing = isLoaded() ? stage : "Loading the solver";
    progress.querySelector("span")?.replaceChildren(`${doing}… ${Math.round((performance.now() - start) / 1000)} s`);
  }, QUIET_MILLISECONDS);
  const ending = await task((text) => (stage = text)).then(
    (text) => ({ text, isSeen: false }),
    (error: unknown) => ({ text: EXCUSES[error instanceof NoReply ? error.reason : "crash"], isSeen: true }),
  );
  if (thisRound !== round) return;
  clearInterval(timer);
  if (progress.contains(document.activeElement)) button("go").focus();
  progress.hidden = true;
  status.classList.toggle("unseen", !ending.isSeen);
  status.textContent = ending.text;
}

button("stop").onclick = () => solver.stop("stopped");
document.addEventListener("keydown", ({ key }) => {
  if (key === "Escape") solver.stop("stopped");
});
