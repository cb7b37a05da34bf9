/** The address, which holds the problem that was sent. After `#`, it never reaches a host. */

import { draftOf } from "./drafts.js";
import { fillForm, formState, setting } from "./form.js";

/** Back returns to what was there before, unless this only `amends` it. */
export function saveAddress(amends: boolean): void {
  const hash = formState().toString();
  if (hash === location.hash.slice(1)) return;
  history[amends ? "replaceState" : "pushState"](null, "", `${location.pathname}${location.search}${hash && "#"}${hash}`);
}

export function fillFromDraft(view: string): void {
  const state = new URLSearchParams(draftOf(view).state);
  state.set("view", view);
  fillForm(state);
}

/**
 * Returns whether the form now holds the address's own problem. It holds the view's draft where the address has none,
 * and where the page `isReloaded` after more was typed.
 */
export function fillFromAddress(isReloaded: boolean): boolean {
  const linked = new URLSearchParams(location.hash.slice(1));
  fillForm(linked);
  const [view, sent] = [setting("view"), formState().toString()];
  const draft = draftOf(view);
  const hasText = new URLSearchParams(draft.state).has("text");
  const isNewer = isReloaded && draft.address === location.hash && draft.state !== sent;
  if (linked.has("text") ? !isNewer : !hasText) return true;
  fillFromDraft(view);
  return false;
}
