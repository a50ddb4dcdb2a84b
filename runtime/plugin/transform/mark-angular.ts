/** Edits to what Angular's compiler emits. For JIT it leaves decorators in place of factories and templates. */
import type { CallExpression, Node, Program } from 'oxc-parser';
import { asWritten } from './angular-templates.ts';
import { constant, NAMESPACE, type Edits } from './edits.ts';
import { canReadThis } from './enclosing.ts';
import { Imports } from './imports.ts';
import { located } from './place.ts';
import { bare, isClass, isFunction, nameIn } from './syntax.ts';

const CLASS_DECORATOR = /^(?:Component|Directive|Pipe|Injectable|NgModule)$/;
/** For a file that imports only single names of `@angular/core`. */
const CORE_NAMESPACE = `${NAMESPACE}_core`;

export class AngularMarker {
  readonly #program: Program;
  readonly #edits: Edits;
  readonly #hasDestroyRef: boolean;
  readonly #core: Imports;
  readonly #interop: Imports;
  /** For each template function, the slots that it fills with an async pipe. */
  readonly #asyncSlots = new Map<Node, Set<unknown>>();
  #importsCore = false;

  constructor(program: Program, edits: Edits, hasDestroyRef: boolean) {
    this.#program = program;
    this.#edits = edits;
    this.#hasDestroyRef = hasDestroyRef;
    this.#core = new Imports(program, /^@angular\/core$/);
    this.#interop = new Imports(program, /^@angular\/core\/rxjs-interop$/);
  }

  /** Call with each node, in the order of the source. */
  mark(node: Node, ancestors: readonly Node[]): void {
    if (node.type === 'CallExpression') this.#call(node, ancestors);
    else if (node.type === 'PropertyDefinition' && node.static && nameIn(node.key) === 'ɵfac' && node.value)
      this.#factory(node.value, 'this', ancestors);
    else if (node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression') {
      const owner = node.left.object.type === 'ThisExpression' ? 'this' : nameIn(node.left.object);
      if (owner && nameIn(node.left) === 'ɵfac') this.#factory(node.right, owner, ancestors);
    }
  }

  #factory(factory: Node, type: string, ancestors: readonly Node[]): void {
    const core = this.#core.namespace;
    const name = type === 'this' ? ancestors.findLast(isClass)?.id?.name : type;
    if (!core || !name) return;
    const rest = [type, JSON.stringify(name.replace(/^_(?=[A-Z])/, '')), this.#exportsOf(core)].join(', ');
    this.#edits.surround(factory, `${NAMESPACE}.angularFactory(`, `, ${rest})`);
  }

  /** `Page = __decorate([Component({…})], Page)`. With more arguments, it decorates a member. */
  #decorate(node: CallExpression): void {
    const [decorators, type, member] = node.arguments;
    if (decorators?.type !== 'ArrayExpression' || type?.type !== 'Identifier' || member) return;
    const isAngulars = decorators.elements.some(
      (each) =>
        each?.type === 'CallExpression' && CLASS_DECORATOR.test(this.#core.exportAt(each.callee) ?? ''),
    );
    if (!isAngulars) return;
    if (!this.#importsCore)
      this.#edits.statement(
        this.#program.body.at(-1)!.end,
        `import * as ${CORE_NAMESPACE} from '@angular/core'`,
      );
    this.#importsCore = true;
    const rest = `${JSON.stringify(type.name)}, ${this.#exportsOf(CORE_NAMESPACE)}`;
    this.#edits.surround(node, `${NAMESPACE}.angularDecorated(`, `, ${rest})`);
  }

  /** Passing the whole module keeps all of it in the bundle, but naming an export that it lacks would stop the build. */
  #exportsOf(core: string): string {
    return this.#hasDestroyRef ? `{ inject: ${core}.inject, DestroyRef: ${core}.DestroyRef }` : core;
  }

  #call(node: CallExpression, ancestors: readonly Node[]): void {
    const instruction = this.#core.exportAt(node.callee);
    if (instruction === 'ɵɵpipe' || instruction === 'ɵɵpipeBind1') this.#pipe(node, instruction, ancestors);
    else if (this.#interop.exportAt(node.callee) === 'toSignal') this.#toSignal(node, ancestors);
    else if (nameIn(node.callee) === '__decorate') this.#decorate(node);
  }

  #pipe(node: CallExpression, instruction: string, ancestors: readonly Node[]): void {
    const [slot, pipeName, stream] = node.arguments;
    const template = ancestors.findLast(isFunction);
    const core = this.#core.namespace;
    if (!template || !core || slot?.type !== 'Literal') return;
    const slots = this.#asyncSlots.get(template) ?? new Set();
    this.#asyncSlots.set(template, slots);
    if (instruction === 'ɵɵpipe' && pipeName && nameIn(pipeName) === 'async') slots.add(slot.value);
    if (!stream || !slots.has(slot.value)) return;

    const label = {
      operator: 'async',
      args: asWritten(spellExpression(stream), ancestors),
      ...located(stream, { ancestors, edits: this.#edits }),
    };
    this.#edits.surround(node, `${NAMESPACE}.asyncPipeOutput(`, ')');
    this.#edits.surround(
      stream,
      `${NAMESPACE}.asyncPipeInput(`,
      `, ${constant(label)}, ${core}.ɵɵgetCurrentView)`,
    );
  }

  #toSignal(node: CallExpression, ancestors: readonly Node[]): void {
    const [stream] = node.arguments;
    if (!stream || stream.type === 'SpreadElement') return;
    const label = {
      operator: 'toSignal',
      ...located(node, { ancestors: [...ancestors, node], edits: this.#edits }),
    };
    this.#edits.wrap(stream, 'receiver', label, ...(canReadThis(node, ancestors) ? ['this'] : []));
  }
}

/** A template's expression, without its literals: `auth.user$`, `store.select(selectBooks)`. */
function spellExpression(given: Node): string {
  const node = bare(given);
  switch (node.type) {
    case 'Identifier':
      return node.name;
    case 'MemberExpression':
      return spellExpression(node.object) + (node.computed ? '[…]' : `.${nameIn(node)}`);
    case 'CallExpression':
      if (nameIn(node.callee)?.startsWith('ɵɵ')) return '…';
      return `${spellExpression(node.callee)}(${node.arguments.map(spellExpression).join(', ')})`;
    // `a?.b$` is compiled to `a == null ? null : a.b$`.
    case 'ConditionalExpression':
      return node.consequent.type === 'Literal' ? spellExpression(node.alternate) : '…';
    default:
      return '…';
  }
}
