/** The working, which is asked for only when it is wanted, and opens step by step. */

import { actions, button, show, working } from "./elements.js";
import type { Reply, Request } from "./messages.js";
import { ask } from "./work.js";

const [next, all] = [button("next"), button("all")];
/** What each further click shows. */
let closed: HTMLElement[][] = [];
let loaded: Reply | undefined;

/** The answer with its working, once every step of that is open. */
export const openWorking = (): Reply | undefined => (closed.length === 0 && !loaded?.error ? loaded : undefined);
export const hasWorking = (): boolean => loaded !== undefined;

export function closeWorking(isOffered: boolean): void {
  working.replaceChildren();
  closed = [];
  loaded = undefined;
  next.textContent = "Show the working";
  next.hidden = !isOffered;
  all.hidden = true;
}

export async function loadWorking(request: Request): Promise<Reply> {
  loaded = await ask({ ...request, steps: true });
  show(working, loaded.html);
  const parts = working.querySelectorAll<HTMLElement>("article > :not(ol), article > ol > li");
  for (const part of parts) {
    if (part.matches("li, h3")) closed.push([]);
    closed.at(-1)?.push(part);
    part.hidden = closed.length > 0;
  }
  next.textContent = "Next step";
  openSteps(1);
  return loaded;
}

export function openSteps(count: number): void {
  const opened = closed.splice(0, count).flat();
  for (const part of opened) part.hidden = false;
  const hadFocus = [next, all].some((button) => button === document.activeElement);
  next.hidden = all.hidden = closed.length === 0;
  if (hadFocus && next.hidden) working.focus({ preventScroll: true });
  // Both come into view if they fit, and otherwise the first new step does.
  actions.scrollIntoView({ block: "nearest" });
  opened[0]?.scrollIntoView({ block: "nearest" });
}
