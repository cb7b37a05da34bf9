/** The form: what it holds as a list of names and values, and the request that it makes. */

import { chosen, field, form, unknown } from "./elements.js";
import type { Request } from "./messages.js";

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

const controls = (selector = "[name]"): Control[] => [...form.querySelectorAll<Control>(selector)];
const isTicked = (control: Control): control is HTMLInputElement => ["radio", "checkbox"].includes(control.type);

/** Empty for a control of another view. */
export function setting(name: string): string {
  const value = new FormData(form).get(name);
  return typeof value === "string" ? value : "";
}

/** Where lines are the rule, Enter starts a new one. */
export const isList = (): boolean => ["check", "sheet"].includes(setting("view"));

function isUsual(control: Control): boolean {
  if (control instanceof HTMLSelectElement) return control.selectedIndex <= 0;
  if (isTicked(control)) return !control.checked || control.defaultChecked;
  return control.value === control.defaultValue;
}

const changed = (selector?: string): Control[] =>
  controls(selector).filter((control) => !control.disabled && !isUsual(control));

/** All that differs from the empty page. */
export const formState = (): URLSearchParams => new URLSearchParams(changed().map(({ name, value }) => [name, value]));

function fill(control: Control, value: string | null): void {
  if (control instanceof HTMLSelectElement) {
    control.value = value ?? "";
    if (control.selectedIndex < 0) control.selectedIndex = 0;
  } else if (isTicked(control)) {
    // The usual view comes first, so a later one that is named takes the tick from it.
    control.checked = control.defaultChecked || control.value === value;
  } else {
    control.value = value ?? control.defaultValue;
  }
}

export function fillForm(state: URLSearchParams): void {
  offerUnknowns([], state.get("unknown") ?? "");
  for (const control of controls()) fill(control, state.get(control.name));
  const view = setting("view");
  document.body.dataset.view = view;
  for (const control of controls()) control.disabled = control.closest(`[class*="for-"]:not(.for-${view})`) !== null;
}

export function resetSettings(): void {
  for (const control of controls("#settings [name]")) fill(control, null);
}

export function offerUnknowns(choices: string[], picked: string): void {
  const all = [...new Set([...choices, picked])].filter((choice) => choice !== "");
  unknown.replaceChildren(new Option("automatic", ""), ...all.map((choice) => new Option(choice.replaceAll(",", ", "), choice)));
  unknown.value = picked;
  unknown.closest("label")?.classList.toggle("absent", all.length === 0);
}

function described(control: Control): string {
  const texts = [...(control.closest("label")?.childNodes ?? [])].filter((node) => node instanceof Text);
  const name = texts.map((text) => text.data).join("").trim();
  if (isTicked(control)) return name;
  if (control instanceof HTMLSelectElement) return `${name}: ${control.selectedOptions[0]?.text ?? ""}`;
  return `${name}: ${control.name === "digits" ? digits() : control.value}`;
}

/** Fits the field to its text, and names the settings on their fold, so that none works unseen. */
export function showForm(): void {
  field.rows = isList() ? 5 : 1;
  field.style.height = "";
  field.style.height = `${field.scrollHeight + field.offsetHeight - field.clientHeight}px`;
  chosen.textContent = changed("#settings [name]").map(described).join(" · ");
}

/** The nearest number that is allowed. */
function digits(): number {
  const typed = setting("digits");
  return typed === "" ? 15 : Math.min(Math.max(Math.trunc(Number(typed)), 1), 1_000_000);
}

export function request(): Request {
  const view = setting("view");
  const command = { solve: setting("question"), rewrite: setting("command"), check: "check" }[view] ?? "solve";
  const modulus = ["solve", "factor"].includes(command) ? setting("modulus").trim() : "";
  const isSolved = command === "solve";
  return {
    command,
    text: view === "sheet" ? problems().join("\n") : field.value.trim(),
    title: setting("title"),
    unknown: isSolved ? setting("unknown") : "",
    digits: digits(),
    real: isSolved && setting("real") !== "",
    integers: isSolved && setting("integers") !== "",
    modulus: modulus === "" ? null : modulus,
    positive: command !== "factor" && command !== "apart" && setting("positive") !== "",
    degrees: setting("degrees") !== "",
  };
}

/** The field's lines, without blank ones and comments. */
function problems(): string[] {
  const lines = field.value.split("\n").map((line) => line.replace(/(^|\s)#.*/, "").trim());
  return lines.filter((line) => line !== "");
}
