/** The problem as it is understood, shown while it is typed. It has a solver of its own, so that it never waits. */

import { offerUnknowns, request, setting } from "./address.js";
import { paragraph, preview, show, unknown } from "./elements.js";
import type { Reply } from "./messages.js";
import { Solver } from "./solver.js";

const reader = new Solver(2);
const MAX_CHOICES = 30;
let isReading = false;
let isStale = false;

/** Each way to choose `count` of the letters. */
function choices(letters: string[], count: number): string[] {
  if (count <= 1) return letters;
  const after = (first: string, place: number): string[] =>
    choices(letters.slice(place + 1), count - 1).map((rest) => `${first},${rest}`);
  return letters.flatMap(after);
}

function offer({ letters, unknowns }: Reply): void {
  const count = Math.max(unknowns.length, 1);
  const isOpen = letters.length > count && (count === 1 || letters.length <= 12);
  const isStillThere = letters.length === 0 || unknown.value.split(",").every((name) => letters.includes(name));
  if (!isStillThere && unknown.value !== "") isStale = true;
  offerUnknowns(isOpen ? choices(letters, count).slice(0, MAX_CHOICES) : [], isStillThere ? unknown.value : "");
}

async function read(): Promise<void> {
  const asked = request();
  if (asked.text === "" || !["solve", "rewrite"].includes(setting("view"))) return preview.replaceChildren();
  const reply = await reader.ask({ ...asked, preview: true });
  if (isStale) return;
  show(preview, reply.html);
  preview.append(...reply.notes.map((note) => paragraph(`note: ${note}`)));
  if (asked.command === "solve") offer(reply);
}

/** What is typed during one reading is read next. */
export async function updatePreview(): Promise<void> {
  isStale = true;
  if (isReading) return;
  isReading = true;
  while (isStale) {
    isStale = false;
    await read().catch(() => preview.replaceChildren());
  }
  isReading = false;
}
