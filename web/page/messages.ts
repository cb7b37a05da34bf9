/** What the page and the solver say to each other: see `src/request.rs`, `src/reply.rs`, and the `Options` of the library. */

export interface Request {
  command: string;
  text: string;
  preview?: boolean;
  place?: number;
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
  document: [string, string];
  letters: string[];
  unknowns: string[];
  notes: string[];
  first_error: number | null;
}

export interface Message {
  module: WebAssembly.Module;
  request: Request;
}
