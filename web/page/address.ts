/** The form, the address that holds it, and the request that it makes. After `#`, an address is never sent to a host. */

import { field, form, unknown } from "./elements.js";
import type { Request } from "./messages.js";

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const controls = (): Control[] => [...form.querySelectorAll<Control>("[name]")];

export function setting(name: string): string {
  const value = new FormData(form).get(name);
  return typeof value === "string" ? value : "";
}

function isUsual(control: Control): boolean {
  if (control instanceof HTMLSelectElement) return control.selectedIndex <= 0;
  if (control instanceof HTMLInputElement && ["radio", "checkbox"].includes(control.type)) {
    return !control.checked || control.defaultChecked;
  }
  return control.value === control.defaultValue;
}

/** Back returns to what was there before. */
export function saveAddress(): void {
  const changed = controls().filter((control) => !isUsual(control));
  const hash = new URLSearchParams(changed.map((control) => [control.name, control.value])).toString();
  if (hash === location.hash.slice(1)) return;
  history.pushState(null, "", `${location.pathname}${location.search}${hash && "#"}${hash}`);
}

export function restoreAddress(): void {
  const saved = new URLSearchParams(location.hash.slice(1));
  form.reset();
  offerUnknowns([], saved.get("unknown") ?? "");
  for (const control of controls()) {
    const value = saved.get(control.name);
    if (value === null) continue;
    if (control instanceof HTMLInputElement && ["radio", "checkbox"].includes(control.type)) {
      if (control.value === value) control.checked = true;
    } else {
      control.value = value;
      if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.selectedIndex = 0;
    }
  }
}

export function offerUnknowns(choices: string[], chosen: string): void {
  const all = [...new Set([...choices, chosen])].filter((choice) => choice !== "");
  unknown.replaceChildren(new Option("automatic", ""), ...all.map((choice) => new Option(choice.replaceAll(",", ", "), choice)));
  unknown.value = chosen;
  unknown.closest("label")?.classList.toggle("absent", all.length === 0);
}

/** Only the controls that the view shows count. */
export function request(): Request {
  const view = setting("view");
  const chosen = { solve: setting("question"), rewrite: setting("command"), check: "check" }[view];
  const command = chosen ?? "solve";
  const modulus = view !== "sheet" && ["solve", "factor"].includes(command) ? setting("modulus").trim() : "";
  const isSolved = command === "solve";
  return {
    command,
    text: view === "sheet" ? problems().join("\n") : field.value.trim(),
    unknown: view === "solve" && isSolved ? unknown.value : "",
    digits: Math.min(Math.max(Math.trunc(Number(setting("digits"))) || 15, 1), 1_000_000),
    real: isSolved && setting("real") !== "",
    integers: isSolved && setting("integers") !== "",
    modulus: modulus === "" ? null : modulus,
    positive: command !== "factor" && command !== "apart" && setting("positive") !== "",
    degrees: setting("degrees") !== "",
  };
}

/** The field's lines, without blank ones and comments. */
export function problems(): string[] {
  const lines = field.value.split("\n").map((line) => line.trim());
  return lines.filter((line) => line !== "" && !line.startsWith("#"));
}
