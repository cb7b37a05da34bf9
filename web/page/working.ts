/** The working, which is asked for only when it is wanted, and opens step by step. */

import { button, show, working } from "./elements.js";
import type { Reply, Request } from "./messages.js";
import { ask } from "./work.js";

const [next, all] = [button("next"), button("all")];
/** What each further click shows. */
let closed: HTMLElement[][] = [];

export function closeWorking(isOffered: boolean): void {
  working.replaceChildren();
  closed = [];
  next.textContent = "Show the working";
  next.hidden = !isOffered;
  all.hidden = true;
}

export async function loadWorking(request: Request): Promise<Reply> {
  const reply = await ask({ ...request, steps: true });
  show(working, reply.html);
  const parts = working.querySelectorAll<HTMLElement>("article > :not(ol), article > ol > li");
  for (const part of parts) {
    if (part.matches("li, h3")) closed.push([]);
    closed.at(-1)?.push(part);
    part.hidden = closed.length > 0;
  }
  next.textContent = "Next step";
  openSteps(1);
  return reply;
}

export function openSteps(count: number): void {
  for (const part of closed.splice(0, count).flat()) part.hidden = false;
  const hadFocus = [next, all].some((button) => button === document.activeElement);
  next.hidden = all.hidden = closed.length === 0;
  if (hadFocus && next.hidden) working.focus({ preventScroll: true });
}
