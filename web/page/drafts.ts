/** What each view holds, kept for as long as the tab lives. */

export interface Draft {
  /** The view's text and settings, as an address has them. */
  state: string;
  /** The start of the problem that the settings were chosen for. */
  owner: string;
  /** The text as it was last typed. A link or Back may have put another in its place. */
  typed: string;
  /** The address at that time. */
  address: string;
}

const key = (view: string): string => `radicand ${location.pathname} ${view}`;
/** Where the browser allows no storage, this still serves until a reload. */
const drafts = new Map<string, Draft>();

export function draftOf(view: string): Draft {
  const empty = { state: "", owner: "", typed: "", address: "" };
  try {
    return drafts.get(view) ?? { ...empty, ...(JSON.parse(sessionStorage.getItem(key(view)) ?? "{}") as Partial<Draft>) };
  } catch {
    return empty;
  }
}

export function keepDraft(view: string, changes: Partial<Draft>): void {
  const draft = { ...draftOf(view), ...changes };
  drafts.set(view, draft);
  try {
    sessionStorage.setItem(key(view), JSON.stringify(draft));
  } catch {
    // The map has it.
  }
}
