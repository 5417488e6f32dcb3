// Plots. The arrays stay in the interpreter, and a panel gets a figure of what is in sight.
import { z } from 'zod';
import { MAX_BINS, PLOT_TYPES, type Figure } from '../../apl/syntax/figure';
import { event, filePath, request } from './define';

const range = z.tuple([z.number(), z.number()]).refine(([low, high]) => low < high);

export const plotSettings = z.object({
  /** Qualified names. With none, the plot is of the latest expression given to ]plot. */
  paths: z.array(z.string()),
  isFollowing: z.boolean(),
  options: z.object({
    title: z.string(),
    type: z.enum(PLOT_TYPES).optional(),
    hasX: z.boolean().optional(),
    bins: z.int().min(1).max(MAX_BINS).optional(),
  }),
});

const plotQuery = plotSettings.extend({ viewport: z.object({ x: range.optional(), y: range.optional() }) });

export type PlotSettings = z.infer<typeof plotSettings>;
export type PlotQuery = z.infer<typeof plotQuery>;
export type PlotAnswer = { figure: Figure } | { problem: string };

/** The same variables are always in the same panel. */
export function plotKey(paths: readonly string[]): string {
  return paths.join(' ');
}

/** While the query says to follow, `redrawn` answers it again after each change. */
export const draw = request('plot.draw', plotQuery).returns<PlotAnswer>();
export const release = request('plot.release', z.object({ key: z.string() })).returns<void>();
export const saveImage = request('plot.saveImage', z.object({ path: filePath, base64: z.string() })).returns<void>();

export const requested = event<PlotSettings>('plot.requested');
export const redrawn = event<{ key: string; answer: PlotAnswer }>('plot.redrawn');
/** The interpreter has restarted, and knows of no plot. */
export const forgotten = event('plot.forgotten');
