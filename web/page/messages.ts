/** What the page and the solver say to each other: see `src/request.rs`, `src/reply.rs`, and the `Options` of the library. */

export interface Request {
  command: string;
  text: string;
  preview?: boolean;
  place?: number;
  questions?: boolean;
  title?: string;
  language?: string;
  steps?: boolean;
  pictures?: boolean;
  unknown?: string;
  method?: string | null;
  digits?: number;
  timeout?: number;
  real?: boolean;
  integers?: boolean;
  modulus?: string | null;
  positive?: boolean;
  degrees?: boolean;
}

export interface Reply {
  html: string;
  error: string | null;
  text: string;
  latex: string;
  sympy: string;
  heading: string;
  document: [string, string];
  choices: string[];
  notes: string[];
  ruled_out: string | null;
  first_error: number | null;
}

export interface Message {
  module: WebAssembly.Module;
  request: Request;
}

/** A worker says first that its scripts have arrived. `null` means that it has crashed. */
export type Response = "ready" | Reply | null;
