// Explain. The interpreter keeps the values of the latest explanation, and the page has their summaries.
import { z } from 'zod';
import type { Explanation } from '../../apl/syntax/explanation';
import { event, request } from './define';

export interface Explained {
  id: string;
  explanation: Explanation;
}

/**
 * An empty line stands for the statement that is suspended. With `path`, the full name of a function, the line runs in that
 * function's latest call, or failing that in its namespace. `depth` is the frame picked in the debugger, which takes the
 * place of the latest.
 */
export const run = request(
  'explain.run',
  z.object({ line: z.string(), path: z.string().optional(), depth: z.int().optional() }),
).returns<Explained>();

const value = z.object({ id: z.string(), index: z.int().min(0) });

/** A value as the session would box it; null once a later explanation has taken this one's place. */
export const readPicture = request('explain.readPicture', value).returns<readonly string[] | null>();

/** Gives the argument for the command `grid.open`; null if the value is gone. */
export const holdForGrid = request('explain.holdForGrid', value.extend({ title: z.string() })).returns<object | null>();

/** Lets go of the values. */
export const forget = request('explain.forget', z.object({ id: z.string() })).returns<void>();

/** From ]explain. */
export const explained = event<Explained>('explain.explained');
