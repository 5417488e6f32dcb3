import { AplError } from '../../apl/runtime/errors';
import { machine } from '../../apl/runtime/machine';
import type { Workspace } from '../../apl/runtime/workspace';
import { shortPath } from '../../apl/syntax/paths';
import * as protocol from '../../common/protocol/editor';
import type { WorkerContext } from '../session/worker-context';
import { fix } from './fix';
import { locate, read } from './locate';
import { classify, completeAt, findReferences } from './names';

export default function serveEditor(context: WorkerContext): void {
  context.handle(protocol.locate, ({ name, space, intent }) => {
    try {
      return locate(name, space, intent);
    } catch (error) {
      throw error instanceof AplError ? new Error(`Cannot edit ${shortPath(name)}: ${error.message}.`) : error;
    }
  });
  context.handle(protocol.read, ({ path, format }) => read(path, format));
  context.handle(protocol.fix, fix);
  context.handle(protocol.classify, ({ space, names }) => classify(space, names));
  context.handle(protocol.complete, ({ text, cursor, space }) => completeAt(text, cursor, space));
  context.handle(protocol.findReferences, ({ space, name }) => findReferences(space, name));

  let announced: { workspace: Workspace; revision: number; frame: unknown } | undefined;
  context.onIdle(() => {
    // A suspension brings locals into view, and its end takes them away.
    const { workspace, revision, frame } = machine;
    if (announced?.workspace === workspace && announced.revision === revision && announced.frame === frame) return;
    announced = { workspace, revision, frame };
    context.emit(protocol.namesChanged, undefined);
  });
}
