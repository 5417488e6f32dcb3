import { randomUUID } from 'node:crypto';
import { explainAmongNames } from '../../apl/explain/context';
import type { Explained } from '../../apl/explain/explain';
import { explanationViewer } from '../../apl/explain/extension';
import { pictureOf } from '../../apl/explain/values';
import { holdValue } from '../../apl/grid/held';
import { isValue, type Referent } from '../../apl/runtime/functions';
import * as protocol from '../../common/protocol/explain';
import { frameAt } from '../debugger/stack';
import type { WorkerContext } from '../session/worker-context';

export default function serveExplanations(context: WorkerContext): void {
  let latest: { id: string; kept: readonly Referent[] } | undefined;
  const keep = ({ explanation, kept }: Explained): protocol.Explained => {
    latest = { id: randomUUID(), kept };
    return { id: latest.id, explanation };
  };
  const valueAt = (id: string, index: number): Referent | undefined => (latest?.id === id ? latest.kept[index] : undefined);

  explanationViewer.show = (explained) => context.emit(protocol.explained, keep(explained));
  context.handle(protocol.run, ({ line, path, depth }) => keep(explainAmongNames(line, path, frameAt(depth))));
  context.handle(protocol.readPicture, ({ id, index }) => {
    const value = valueAt(id, index);
    return value === undefined ? null : pictureOf(value);
  });
  context.handle(protocol.holdForGrid, ({ id, index, title }) => {
    const value = valueAt(id, index);
    return isValue(value) ? holdValue(value, title) : null;
  });
  context.handle(protocol.forget, ({ id }) => {
    if (latest?.id === id) latest = undefined;
  });
}
