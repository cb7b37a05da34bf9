/** The problem as it is understood, shown while it is typed. It has a solver of its own, so that it never waits. */

import { paragraph, preview, show, unknown } from "./elements.js";
import { isList, offerUnknowns, request } from "./form.js";
import type { Reply } from "./messages.js";
import { Solver } from "./solver.js";

/** Half a problem is seldom readable, so that is said only once the typing pauses. */
const PAUSE_MILLISECONDS = 1000;
const reader = new Solver(2);
let isReading = false;
let isStale = false;
let pause: number | undefined;

function showReading(reply: Reply): void {
  show(preview, reply.html);
  preview.append(...reply.notes.map((note) => paragraph(`note: ${note}`)));
  preview.classList.remove("behind");
}

async function read(): Promise<void> {
  const asked = request();
  if (asked.text === "" || isList()) {
    offerUnknowns([], "");
    return preview.replaceChildren();
  }
  const reply = await reader.ask({ ...asked, preview: true });
  if (isStale) return;
  offerUnknowns(asked.command === "solve" ? reply.choices : [], unknown.value);
  if (!reply.error) return showReading(reply);
  preview.classList.add("behind");
  pause = setTimeout(showReading, PAUSE_MILLISECONDS, reply);
}

/** What is typed during one reading is read next. */
export async function updatePreview(): Promise<void> {
  clearTimeout(pause);
  isStale = true;
  if (isReading) return;
  isReading = true;
  while (isStale) {
    isStale = false;
    await read().catch(() => preview.replaceChildren());
  }
  isReading = false;
}
