import type { CallExpression, Node, Program, TryStatement } from 'oxc-parser';
import { shortSite } from '../../trace/format.ts';
import { quote } from '../../trace/value-source.ts';
import { NAMESPACE, type Edits } from './edits.ts';
import type { FileFacts } from './file-facts.ts';
import { bare, isFunction, nameIn, walk } from './syntax.ts';

const REASON = `${NAMESPACE}_reason`;
const GLOBAL_OBJECT = /^(?:window|globalThis|self)$/;
const TIMERS = new Map<string | undefined, 'delayed' | 'repeated'>([
  ['setTimeout', 'delayed'],
  ['requestAnimationFrame', 'delayed'],
  ['setInterval', 'repeated'],
]);

/** Carries causes across the app's own `await`, `then` and timers. */
export function carryCauses(program: Program, facts: FileFacts, edits: Edits): void {
  walk(program, (node, ancestors) => {
    if (node.type !== 'CallExpression' && node.type !== 'AwaitExpression' && node.type !== 'TryStatement')
      return node.type !== 'Decorator';
    if (node.type === 'CallExpression') {
      const callbacks = callbacksOf(node);
      if (callbacks.length > 0 && !facts.mayBeSentAsText(ancestors)) carryInto(callbacks, node, edits);
      return true;
    }
    // Vue and Svelte rewrite a component's top-level `await`, and must find it as written.
    if (!ancestors.some(isFunction) || !awaits(node) || facts.mayBeSentAsText(ancestors)) return true;
    if (node.type === 'TryStatement') carryIntoHandlers(node, edits);
    else edits.surround(node, `${NAMESPACE}.resumed(${NAMESPACE}.reason(), `, ')');
    return true;
  });
}

/** The arguments of this call that it will call later. */
function callbacksOf({ callee, arguments: given }: CallExpression): Node[] {
  const name = nameIn(callee) ?? '';
  const target = bare(callee);
  const owner = target.type === 'MemberExpression' ? (nameIn(target.object) ?? '') : undefined;
  const isScheduler =
    (TIMERS.has(name) || name === 'queueMicrotask') && GLOBAL_OBJECT.test(owner ?? 'window');
  const isContinuation = owner !== undefined && /^(?:then|catch|finally)$/.test(name);
  const callbacks = given.slice(0, isContinuation ? 2 : Number(isScheduler));
  return callbacks.filter(({ type }) => type !== 'SpreadElement' && type !== 'Literal');
}

function carryInto(callbacks: readonly Node[], call: CallExpression, edits: Edits): void {
  const name = nameIn(call.callee);
  const timer = TIMERS.get(name);
  const site = edits.siteOf(call);
  const described = timer ? `, ${quote(`${name} at ${shortSite(site)}:${site.column}`)}` : '';
  for (const callback of callbacks)
    edits.surround(callback, `${NAMESPACE}.${timer ?? 'continuing'}(`, `${described})`);
}

/** A rejected `await` goes on in `catch` or `finally`, and never gives the value that would carry its cause. */
function carryIntoHandlers(statement: TryStatement, edits: Edits): void {
  edits.surround(statement, `{const ${REASON} = ${NAMESPACE}.reason();`, '}');
  for (const block of [statement.handler?.body, statement.finalizer])
    if (block) edits.statement(block.start + 1, `${NAMESPACE}.resumed(${REASON}, 0)`);
}

function awaits(code: Node): boolean {
  let found = false;
  walk(code, (node) => {
    found ||= node.type === 'AwaitExpression';
    return !found && !isFunction(node);
  });
  return found;
}
