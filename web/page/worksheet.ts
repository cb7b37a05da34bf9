/** A list of problems, with or without their answers, to print or to save. */

import { setting } from "./address.js";
import { answer, append, paragraph } from "./elements.js";
import type { Request } from "./messages.js";
import { NoReply } from "./solver.js";
import { EXCUSES, ask } from "./work.js";

/** Shows each as it comes. Returns the sheet as a LaTeX document. */
export async function makeWorksheet(request: Request, report: (stage: string) => void): Promise<string> {
  const content = setting("content");
  const count = request.text.split("\n").length;
  let [start, body, end] = ["", "", ""];
  for (let place = 0; place < count; place++) {
    report(`Problem ${place + 1} of ${count}`);
    try {
      const reply = await ask({ ...request, place, preview: content === "questions", steps: content === "working" });
      append(answer, reply.html);
      [start, end] = reply.document;
      body += `${reply.latex}\n`;
    } catch (error) {
      // One problem that fails must not cost the others their answers.
      if (!(error instanceof NoReply) || !["timeout", "crash"].includes(error.reason)) throw error;
      const excuse = `Problem ${place + 1} was not solved. ${EXCUSES[error.reason]}`;
      answer.append(paragraph(excuse));
      body += `\\par\\bigskip ${excuse}\\par\n`;
    }
  }
  return start + body + end;
}

export function save(latex: string): void {
  const href = URL.createObjectURL(new Blob([latex], { type: "application/x-tex" }));
  Object.assign(document.createElement("a"), { href, download: "worksheet.tex" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
