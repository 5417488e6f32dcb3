// How a message is declared. A feature declares its own, once, in a file of this folder; both sides import that file.
import { z } from 'zod';

/** A call from the page. Parameters and results are plain JSON data. */
export interface Request<Parameters, Result> {
  readonly kind: 'request';
  readonly name: string;
  readonly parameters: z.ZodType<Parameters>;
  /** Carries the type; never set. */
  readonly result?: Result;
}

/** News for every open page. The payload is plain JSON data. */
export interface Event<Payload> {
  readonly kind: 'event';
  readonly name: string;
  /** Carries the type; never set. */
  readonly payload?: Payload;
}

/** `request('shell.close', z.object({ id: z.number() })).returns<void>()` */
export function request<Parameters>(
  name: string,
  parameters: z.ZodType<Parameters>,
): { returns<Result>(): Request<Parameters, Result> } {
  return { returns: () => ({ kind: 'request', name, parameters }) };
}

export function event<Payload = void>(name: string): Event<Payload> {
  return { kind: 'event', name };
}

export const filePath = z.string().regex(/^[^\0]*$/, 'A path cannot hold a NUL character');
