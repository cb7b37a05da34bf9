/** An answer's pictures. They may take longer than it does, so they come after it, from a solver of their own. */

import { pictures } from "./elements.js";
import type { Request } from "./messages.js";
import { Solver } from "./solver.js";

const painter = new Solver(10);

export function removePictures(): void {
  painter.stop("replaced");
  pictures.replaceChildren();
}

/** An answer is whole without them, so a failure needs no message. They stand last, where they move nothing. */
export async function addPictures(request: Request): Promise<void> {
  const reply = await painter.ask({ ...request, pictures: true }).catch(() => undefined);
  const drawn = Object.assign(document.createElement("template"), { innerHTML: reply?.html ?? "" });
  pictures.append(...drawn.content.querySelectorAll(".pictures"));
}
