// What can be done to a grid, from its keys, its toolbar or its menu.
import { lastNameOf } from '../../apl/syntax/paths';
import { counted } from '../../common/counted';
import * as protocol from '../../common/protocol/grid';
import { call, chooseFile } from '../bridge';
import { ask, notify, runCommand } from '../shell';
import type { GridModel } from './model';
import { rangeOf } from './selection';

/** The mark that a spreadsheet on this computer expects. */
const LOCAL_DECIMAL = (0.5).toLocaleString().includes(',') ? ',' : '.';

function selected(model: GridModel): { place: protocol.Place; range: protocol.Range } {
  return { place: model.shownPlace, range: rangeOf(model.view.selection) };
}

export function copy(model: GridModel): Promise<boolean> {
  return model.attempt(async () =>
    navigator.clipboard.writeText(await call(protocol.copy, { ...selected(model), decimal: LOCAL_DECIMAL })),
  );
}

export function clear(model: GridModel): Promise<boolean> {
  return model.attempt(() => call(protocol.clear, selected(model)));
}

export async function cut(model: GridModel): Promise<void> {
  const cells = selected(model);
  if (await copy(model)) await model.attempt(() => call(protocol.clear, cells));
}

export function undo(model: GridModel, isRedo: boolean): Promise<boolean> {
  return model.attempt(() => call(protocol.undo, { source: model.place.source, isRedo }));
}

/** Reads the clipboard, unless a paste event has brought its text. */
export function paste(model: GridModel, given?: string): Promise<boolean> {
  return model.attempt(async () => {
    const request = { ...selected(model), text: given ?? (await navigator.clipboard.readText()) };
    if (request.text === '') throw new Error('The clipboard holds no text.');
    let result = await call(protocol.paste, request);
    if ('ambiguous' in result) {
      const decimal = await ask<protocol.DecimalMark>({
        title: 'Which is the decimal mark?',
        message: `The cells hold ${result.ambiguous}, which can be read in two ways.`,
        choices: [
          { label: 'Decimal point', value: '.', isDefault: LOCAL_DECIMAL === '.' },
          { label: 'Decimal comma', value: ',', isDefault: LOCAL_DECIMAL === ',' },
        ],
      });
      if (decimal) result = await call(protocol.paste, { ...request, decimal });
    }
    if ('ambiguous' in result) return;
    const { row, column, rows, columns } = result;
    model.view.select({ row, column }, { row: row + rows - 1, column: column + columns - 1 }, false);
  });
}

export async function exportCsv(model: GridModel): Promise<void> {
  const place = model.shownPlace;
  const name = 'name' in place.source ? lastNameOf(place.source.name) : 'data';
  const filters = [{ name: 'CSV', extensions: ['csv'] }];
  const file = await chooseFile({ purpose: 'save', title: 'Export CSV', defaultPath: `${name}.csv`, filters });
  if (file === null) return;
  await model.attempt(async () => {
    const rows = await call(protocol.exportCsv, { place, file });
    notify(`Exported ${counted(rows, 'row')}${place.slice.length > 0 ? ' of this slice' : ''} to ${file}`);
  });
}

export function plot({ view }: GridModel): void {
  if (view.sheet?.expression) void runCommand('plot.open', view.sheet.expression);
}
