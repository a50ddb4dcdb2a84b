import type { ImportDeclaration, Node, Program, VariableDeclarator } from 'oxc-parser';
import * as rxjs from 'rxjs';
import { RENAMED_OPERATOR } from './name-rxjs.ts';
import { selfContainedFunctions } from './self-contained.ts';
import { bare, boundNames, isFunction, nameIn, nameOfReference, shortCircuits, walk } from './syntax.ts';

const RXJS_MODULE = /^(?:rxjs(?:\/(?:operators|ajax|fetch|webSocket|internal\/.+))?|teascope\/rxjs)$/;
const STREAM_METHOD = /^(?:pipe|subscribe|asObservable|toPromise)$/;
const STREAM_CLASS = /(?:Subject|Observable)$/;
const STREAM_LIBRARY =
  /^@(?:angular|nestjs|ngneat|datorama)\/|^teascope\/(?:rxjs|streams)|^(?![./]).*(?:rx|ngx|observable)/;
/** Exports of RxJS that make no stream. */
const PLAIN_FUNCTION = /^(?:pipe|noop|identity|isObservable|[A-Z].*)$/;
const INTEROP_HELPER = /^_+(?:importStar|interop_?require_?wildcard|toESM)?$/i;

/** A reference to an export of RxJS. Unless it is `certain`, only the name says so. */
export interface RxjsExport {
  readonly name: string;
  readonly certain: boolean;
}

/** What one file's syntax says about its streams. There are no types to go by, so the page has the last word. */
export class FileFacts {
  importsRxjs = false;
  /** It imports RxJS, or a library that deals in streams. */
  usesStreams = false;
  #loadsRxjsLater = false;
  /** Local name to exported name, which for a namespace is `*` and the module. */
  readonly #fromRxjs = new Map<string, string>();
  readonly #fromElsewhere = new Map<string, string>();
  readonly #requires = new Set<Node>();
  readonly #requiredModules = new Set<string>();
  /** Local name to module. */
  readonly #modules = new Map<string, string>();
  readonly #returned = new Set<string>();
  readonly #isSelfContained: (code: Node) => boolean;
  readonly #declared = new Set<string>();
  readonly #usedAsStream = new Set<string>();
  readonly #subclasses = new Set<string>();
  readonly #tested = new Set<string>();

  constructor(program: Program) {
    this.#isSelfContained = selfContainedFunctions(program);
    for (const statement of program.body) {
      if (statement.type === 'ImportDeclaration') this.#import(statement);
      else if (statement.type === 'VariableDeclaration')
        statement.declarations.forEach((d) => this.#require(d));
    }
    walk(program, (node, ancestors) => this.#note(node, ancestors.at(-1)));
    this.usesStreams ||= this.importsRxjs;
  }

  /** The export of RxJS that an expression such as `map`, `rx.map` or `ajax.getJSON` stands for. */
  exportAt(given: Node): RxjsExport | undefined {
    const node = bare(given);
    if (node.type === 'MemberExpression' && !node.computed) {
      const owner = this.exportAt(node.object);
      const name = nameIn(node.property)!;
      if (owner?.name.startsWith('*'))
        return { name: renamed(name, owner.name.slice(1)), certain: owner.certain };
      const isRequest = owner?.name === 'ajax' && /^(?:get|getJSON|post|put|patch|delete)$/.test(name);
      return isRequest ? { name: `ajax.${name}`, certain: owner.certain } : undefined;
    }
    const required = requiredBy(node);
    if (required) return RXJS_MODULE.test(required) ? { name: `*${required}`, certain: true } : undefined;
    if (node.type !== 'Identifier') return undefined;
    const isShadowed = this.#declared.has(node.name);
    const imported = this.#fromRxjs.get(node.name);
    if (imported) return { name: imported, certain: !isShadowed };
    // It may have come through a barrel file, an auto-import plugin or `await import('rxjs')`.
    const name = this.#fromElsewhere.get(node.name) ?? node.name;
    return Object.hasOwn(rxjs, name) && (!isShadowed || this.#loadsRxjsLater)
      ? { name, certain: false }
      : undefined;
  }

  /** The operator, creator or consumer that a call's `callee` stands for. */
  functionAt(callee: Node): RxjsExport | undefined {
    const found = this.exportAt(callee);
    return found && !found.name.startsWith('*') && !PLAIN_FUNCTION.test(found.name) ? found : undefined;
  }

  /** Whether this is the function `pipe` that RxJS exports, and not a stream's method. */
  isPipeFunction(callee: Node): boolean {
    const found = this.exportAt(callee);
    return found?.name === 'pipe' && found.certain && !shortCircuits(callee);
  }

  isStreamClass(node: Node): boolean {
    const name = this.exportAt(node)?.name ?? nameIn(node) ?? '';
    return STREAM_CLASS.test(name) || this.#subclasses.has(name);
  }

  isStreamName(name: string): boolean {
    return /.\$$/.test(name) || this.#usedAsStream.has(name);
  }

  looksLikeStream(given: Node): boolean {
    const node = bare(given);
    switch (node.type) {
      case 'NewExpression':
        return this.isStreamClass(node.callee);
      case 'CallExpression':
        return (
          /^(?:pipe|asObservable)$|.\$$/.test(nameIn(node.callee) ?? '') || !!this.functionAt(node.callee)
        );
      case 'ConditionalExpression':
        return this.looksLikeStream(node.consequent) || this.looksLikeStream(node.alternate);
      case 'LogicalExpression':
        return this.looksLikeStream(node.right);
      default:
        return this.isStreamName(nameOfReference(node) ?? '');
    }
  }

  /** Whether the file reads this method without calling it, as in `if (observer.next)`. */
  isTested(owner: Node, method: string): boolean {
    return this.#tested.has(`${nameIn(owner)}.${method}`);
  }

  isDeclared(name: string): boolean {
    return this.#declared.has(name);
  }

  /** Whether some function of the file returns a variable of this name. */
  isReturned(variable: string): boolean {
    return this.#returned.has(variable);
  }

  /** Whether code with these ancestors may be sent to a worker as text, where a call into Teascope would throw. */
  mayBeSentAsText(ancestors: readonly Node[]): boolean {
    return ancestors.some((node) => isFunction(node) && this.#isSelfContained(node));
  }

  /** Whether this is a name for a whole module, as `actions_1` is in a compiler's CommonJS. */
  isRequiredModule(node: Node): boolean {
    return node.type === 'Identifier' && this.#requiredModules.has(node.name);
  }

  /** The module that an expression such as `state` or `core_1.state` was imported from. */
  moduleOf(given: Node): string | undefined {
    const node = bare(given);
    const local = node.type === 'MemberExpression' && this.isRequiredModule(node.object) ? node.object : node;
    return local.type === 'Identifier' ? this.#modules.get(local.name) : undefined;
  }

  #import({ source, specifiers, importKind }: ImportDeclaration): void {
    this.importsRxjs ||= RXJS_MODULE.test(source.value);
    this.usesStreams ||= STREAM_LIBRARY.test(source.value);
    if (importKind === 'type') return;
    for (const specifier of specifiers) {
      const exported = specifier.type === 'ImportSpecifier' ? nameIn(specifier.imported) : undefined;
      this.#bind(specifier.local.name, source.value, exported);
    }
  }

  #require(declarator: VariableDeclarator): void {
    const { id, init } = declarator;
    const member = init?.type === 'MemberExpression' && !init.computed ? init : undefined;
    const module = init && requiredBy(member?.object ?? init);
    if (!module) return;
    this.#requires.add(declarator);
    this.usesStreams ||= STREAM_LIBRARY.test(module);
    if (id.type === 'Identifier') {
      this.#bind(id.name, module, member && nameIn(member.property));
      if (!member) this.#requiredModules.add(id.name);
    } else if (id.type === 'ObjectPattern' && !member) {
      for (const part of id.properties) {
        if (part.type === 'Property' && part.value.type === 'Identifier' && !part.computed)
          this.#bind(part.value.name, module, nameIn(part.key));
      }
    }
  }

  #bind(local: string, module: string, exported = `*${module}`): void {
    this.#modules.set(local, module);
    (RXJS_MODULE.test(module) ? this.#fromRxjs : this.#fromElsewhere).set(local, renamed(exported, module));
  }

  #note(node: Node, parent: Node | undefined): void {
    if (!this.#requires.has(node)) for (const name of declaredBy(node)) this.#declared.add(name);
    if (RXJS_MODULE.test(requiredBy(node) ?? '')) this.importsRxjs = this.#loadsRxjsLater = true;

    if (node.type === 'ClassDeclaration' && node.id && node.superClass) {
      if (this.isStreamClass(node.superClass)) this.#subclasses.add(node.id.name);
    } else if (node.type === 'ImportExpression' && RXJS_MODULE.test(nameIn(node.source) ?? '')) {
      this.importsRxjs = this.#loadsRxjsLater = true;
    } else if (node.type === 'ReturnStatement' && node.argument?.type === 'Identifier') {
      this.#returned.add(node.argument.name);
    } else if (node.type === 'MemberExpression') {
      const method = nameIn(node) ?? '';
      if (parent?.type !== 'CallExpression' || parent.callee !== node) {
        this.#tested.add(`${nameIn(node.object)}.${method}`);
      } else if (STREAM_METHOD.test(method) || (method === 'next' && parent.arguments.length === 1)) {
        this.#useAsStream(node.object);
      }
    } else if (node.type === 'CallExpression' && this.functionAt(node.callee)?.certain) {
      for (const argument of node.arguments) this.#useAsStream(argument);
    }
  }

  #useAsStream(node: Node | null): void {
    if (node?.type === 'ArrayExpression') node.elements.forEach((element) => this.#useAsStream(element));
    else if (node?.type === 'ObjectExpression') node.properties.forEach((part) => this.#useAsStream(part));
    else if (node?.type === 'Property') this.#useAsStream(node.value);
    else if (node?.type === 'ArrowFunctionExpression') this.#useAsStream(node.body);
    else if (node && node.type !== 'Literal') {
      const name = nameIn(node);
      if (name) this.#usedAsStream.add(name);
    }
  }
}

function renamed(exported: string, module: string): string {
  return module === 'rxjs/operators' ? exported.replace(RENAMED_OPERATOR, '$&With') : exported;
}

/** The module of `require('rxjs')`, with or without a compiler's helper around it. */
function requiredBy(node: Node): string | undefined {
  if (node.type !== 'CallExpression' || !node.arguments[0]) return undefined;
  const callee = nameIn(node.callee) ?? '';
  if (callee === 'require')
    return node.arguments[0].type === 'Literal' ? nameIn(node.arguments[0]) : undefined;
  return INTEROP_HELPER.test(callee) ? requiredBy(node.arguments[0]) : undefined;
}

function declaredBy(node: Node): string[] {
  if (node.type === 'CatchClause') return boundNames(node.param);
  const own = 'id' in node ? boundNames(node.id as Node | null) : [];
  return isFunction(node) && 'params' in node
    ? [...own, ...(node.params as Node[]).flatMap(boundNames)]
    : own;
}
