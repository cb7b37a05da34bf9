/** A list of problems, with or without their answers, to print or to save. */

import { answer, append, paragraph, warnings } from "./elements.js";
import { setting } from "./form.js";
import type { Request } from "./messages.js";
import { NoReply } from "./solver.js";
import { EXCUSES, ask } from "./work.js";

/** Tells the teacher, above the sheet and never on it. */
function warn(text: string): void {
  warnings.append(paragraph(text));
}

/** Shows each problem as it comes. Returns the sheet as a LaTeX document, which is empty if no problem is on it. */
export async function makeWorksheet(request: Request, report: (stage: string) => void): Promise<string> {
  const content = setting("content");
  const [questions, steps] = [content === "questions", content === "working"];
  const lines = request.text.split("\n");
  let [start, body, end] = ["", "", ""];
  for (const [place, line] of lines.entries()) {
    report(`Problem ${place + 1} of ${lines.length}`);
    const name = `Problem ${place + 1}, “${line}”`;
    try {
      const reply = await ask({ ...request, place, questions, steps });
      if (reply.error) {
        warn(`${name}, is left out: ${reply.text}`);
        continue;
      }
      if (body === "") append(answer, reply.heading);
      append(answer, reply.html);
      for (const note of questions ? reply.notes : []) warn(`${name}: ${note}`);
      [start, end] = reply.document;
      body += `${reply.latex}\n`;
    } catch (error) {
      // One problem that fails must not cost the others their answers.
      if (!(error instanceof NoReply) || !["timeout", "crash"].includes(error.reason)) throw error;
      warn(`${name}, is left out. ${EXCUSES[error.reason]}`);
    }
  }
  return start + body + end;
}

export function save(latex: string): void {
  const href = URL.createObjectURL(new Blob([latex], { type: "application/x-tex" }));
  Object.assign(document.createElement("a"), { href, download: "worksheet.tex" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
