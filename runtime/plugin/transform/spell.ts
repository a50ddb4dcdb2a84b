import type { Node } from 'oxc-parser';
import { isSecretKey } from '../../record/secrets/secret-keys.ts';
import type { FileFacts } from './file-facts.ts';
import { bare, isFunction, nameIn, nameOfReference } from './syntax.ts';

/** Their arguments are data, not settings: they show as marbles, where redaction applies. */
const TAKES_VALUES = /^(?:of|from|startWith|endWith|defaultIfEmpty|mapTo|throwError|\w*Behavior\w*)$/;
const TAKES_URL =
  /^(?:ajax|fromFetch|webSocket|WebSocketSubject)|(?:http|api|client).*\.(?:get|post|put|patch|delete|head|request)$/i;
/** A call among their arguments gives a stream or a selector, and its name says which. */
const TAKES_NAMED_CALLS =
  /^(?:(?:combineLatest|concat|merge|race|zip)(?:With)?|forkJoin|withLatestFrom|(?:take|skip)Until)$|select/;
/** The keys of RxJS's configuration objects whose values are safe to show. */
const SETTING =
  /^(?:count|delay|resetOn\w+|bufferSize|windowTime|refCount|leading|trailing|first|each|url|method)$/;
const MAX_ITEMS = 4;
const MAX_URL = 48;

/** A callee or a property with its owner, and no more: `http.get`, `route.params`, `get('email').valueChanges`. */
export function spellPath(given: Node, facts?: FileFacts): string {
  const node = bare(given);
  if (node.type === 'CallExpression') return `${spellPath(node.callee, facts)}(…)`;
  const name = nameIn(node) ?? '[…]';
  if (node.type !== 'MemberExpression' || facts?.isRequiredModule(node.object)) return name;
  const owner = bare(node.object);
  const callee = owner.type === 'CallExpression' && nameIn(owner.callee);
  const ownerName = callee ? `${callee}(${spellArguments(callee, owner.arguments, facts)})` : nameIn(owner);
  return ownerName ? `${ownerName}${node.computed ? '' : '.'}${name}` : name;
}

/** The arguments of a call to `callee` in short: `300`, `fn, 2`, `{refCount: true}`. One that cannot be spelt is `…`. */
export function spellArguments(callee: string, args: readonly Node[], facts?: FileFacts): string {
  const hidesLiterals = TAKES_VALUES.test(callee) || isSecretKey(callee);

  function spell(given: Node | null, mayBeUrl = false): string {
    const node = given && bare(given);
    if (!node) return '…';
    if (isFunction(node)) return 'fn';
    switch (node.type) {
      case 'Literal':
        if (typeof node.value === 'string') return text(node.value, mayBeUrl);
        return 'regex' in node || (hidesLiterals && /\d{4}/.test(node.raw!)) ? '…' : String(node.value);
      case 'TemplateLiteral': {
        const spelt = text(node.quasis.map(({ value }) => value.raw).join('…'), mayBeUrl);
        // Of `${API_PATH}?q=${query}`, only the name is left to show.
        return mayBeUrl && /^'[…/]+'$/.test(spelt) && node.expressions[0]
          ? `${spell(node.expressions[0])} + …`
          : spelt;
      }
      case 'UnaryExpression':
        return node.operator === '-' ? `-${spell(node.argument)}` : '…';
      case 'BinaryExpression':
        if (node.operator === '+' && mayBeUrl && TAKES_URL.test(callee)) return text(joined(node), true);
        return node.operator === '*' ? `${spell(node.left)} * ${spell(node.right)}` : '…';
      case 'ArrayExpression':
        return `[${list(node.elements.map((element) => spell(element)))}]`;
      case 'ObjectExpression':
        return `{${list(node.properties.map(property))}}`;
      case 'SpreadElement':
        return `...${spell(node.argument)}`.replace('...…', '…');
      case 'CallExpression':
        return TAKES_NAMED_CALLS.test(callee) ? spellPath(node, facts) : '…';
      default:
        // An action is known by its group: `BooksPage.opened`.
        return callee === 'ofType' ? spellPath(node, facts) : (nameOfReference(node) ?? '…');
    }
  }

  function property(node: Node): string {
    const key = node.type === 'Property' && !node.computed && nameIn(node.key);
    if (!key || !/^[\w$]+$/.test(key)) return '…';
    return SETTING.test(key) && !hidesLiterals ? `${key}: ${spell(node.value, key === 'url')}` : key;
  }

  function text(value: string, mayBeUrl: boolean): string {
    if (TAKES_URL.test(callee)) return mayBeUrl || /^[A-Z]{3,7}$/.test(value) ? `'${address(value)}'` : '…';
    const isWord = /^[a-z[][a-z\] /:._-]{0,31}$/i.test(value) && !hidesLiterals;
    return isWord || value === '' ? `'${value}'` : '…';
  }

  return list(args.map((argument, i) => spell(argument, i === 0)));
}

/** The text of `'/users/' + id`, with `…` for what is not known. */
function joined(node: Node): string {
  if (node.type === 'BinaryExpression' && node.operator === '+')
    return joined(node.left) + joined(node.right);
  return node.type === 'Literal' ? String(node.value) : '…';
}

function list(items: readonly string[]): string {
  return (items.length > MAX_ITEMS ? [...items.slice(0, MAX_ITEMS - 1), '…'] : items).join(', ');
}

/** A URL without the parts that tend to hold secrets: the user, the query, and any segment that looks like a key. */
function address(url: string): string {
  const safe = url
    .replace(/\/\/[^/]*@/, '//')
    .replace(/[?#].*/s, '')
    .replace(/(?=[\w-]*\d)[\w-]{16,}/g, '…');
  return safe.length > MAX_URL ? `…${safe.slice(1 - MAX_URL)}` : safe;
}
