/** The parts of `index.html` that the script uses. */

function element<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page lacks #${id}`);
  return found;
}

export const form = element("problem", HTMLFormElement);
export const field = element("text", HTMLTextAreaElement);
export const unknown = element("unknown", HTMLSelectElement);
export const preview = element("preview", HTMLElement);
export const settings = element("settings", HTMLDetailsElement);
export const chosen = element("chosen", HTMLElement);
export const examples = element("examples", HTMLDetailsElement);
export const status = element("status", HTMLElement);
export const progress = element("progress", HTMLElement);
export const result = element("result", HTMLElement);
export const warnings = element("warnings", HTMLElement);
export const answer = element("answer", HTMLElement);
export const working = element("working", HTMLElement);
export const actions = element("actions", HTMLElement);
export const pictures = element("pictures", HTMLElement);
export const button = (id: string): HTMLButtonElement => element(id, HTMLButtonElement);

export function paragraph(text: string, className = ""): HTMLElement {
  return Object.assign(document.createElement("p"), { textContent: text, className });
}

/** `html` is the library's, in which all typed text is escaped. What scrolls sideways can be reached by the keyboard. */
export function append(target: HTMLElement, html: string): void {
  target.insertAdjacentHTML("beforeend", html);
  for (const box of target.lastElementChild?.querySelectorAll<HTMLElement>("p, pre, .line, .table") ?? []) {
    if (box.scrollWidth > box.clientWidth + 1) box.tabIndex = 0;
  }
}

export function show(target: HTMLElement, html: string): void {
  target.replaceChildren();
  append(target, html);
}
