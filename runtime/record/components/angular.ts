/**
 * All that the recorder knows of Angular, from 16. The plugin wraps the factory that Angular's compiler writes for each
 * of the app's classes, and a `DestroyRef` taken there says when the instance ends. None of it depends on zone.js.
 */
import type { ComponentEvent } from '../../trace/events.ts';
import { withoutBundlerMarks } from './class-name.ts';
import { Component } from './component.ts';
import { frameworks } from './framework.ts';

interface DestroyRef {
  onDestroy(callback: () => void): unknown;
}

/** Exports of `@angular/core`. */
interface AngularCore {
  readonly DestroyRef?: unknown;
  inject(token: unknown): unknown;
}

type Class = abstract new (...args: never[]) => object;
export type Factory = (subclass?: Class, ...rest: unknown[]) => unknown;

/** Places in the array that Angular keeps for a view. */
const CONTEXT = 8;
const DECLARATION_COMPONENT_VIEW = 15;

const components = new WeakMap<object, Component>();
const sourceNames = new WeakMap<Class, string>();

/** The innermost instance that is being made. */
let constructing:
  | {
      readonly type: Class;
      readonly component: Component;
      readonly ref: DestroyRef;
      readonly core: AngularCore;
    }
  | undefined;

/** Wraps the factory of `type`, whose name in the source is `name`. */
export function watchFactory(factory: Factory, type: Class, name: string, core: AngularCore): Factory {
  frameworks.add(angular);
  sourceNames.set(type, name);
  return function create(this: unknown, ...args) {
    const made = args[0] ?? type;
    // A class with no constructor of its own is made by the factory of the class that it extends.
    const ref = args[0] && constructing?.type === made ? undefined : destroyRefIn(core);
    if (!ref) return factory.apply(this, args);
    const outer = constructing;
    const component = componentFor(made, ref);
    constructing = { type: made, component, ref, core };
    try {
      const instance = factory.apply(this, args);
      if (typeof instance === 'object' && instance !== null) components.set(instance, component);
      return instance;
    } finally {
      constructing = outer;
    }
  };
}

/** The same for a class that has just been decorated. The JIT compiler makes its factory when that is first read. */
export function watchDecorated<Type extends Class>(type: Type, name: string, core: AngularCore): Type {
  const { get, configurable } = Object.getOwnPropertyDescriptor(type, 'ɵfac') ?? {};
  if (!get || !configurable) return type;
  let watched: Factory | undefined;
  return Object.defineProperty(type, 'ɵfac', {
    get: () => (watched ??= watchFactory(get.call(type) as Factory, type, name, core)),
  });
}

/** The instance whose template is being refreshed, in an `@if` or an `ng-template` too. */
export function templateOwner(currentView: unknown): Component | undefined {
  const view = currentView as readonly (readonly object[] | undefined)[] | undefined;
  const instance = view?.[DECLARATION_COMPONENT_VIEW]?.[CONTEXT];
  return instance && components.get(instance);
}

const angular = {
  componentOf(instance: object): Component | undefined {
    const isNew = constructing && Object.getPrototypeOf(instance) === constructing.type.prototype;
    return components.get(instance) ?? (isNew ? constructing!.component : undefined);
  },

  /** A function such as `injectQuery()` has no `this`, and subscribes for the instance that is being made. */
  current(byApp: boolean): Component | undefined {
    if (!byApp || !constructing) return undefined;
    // A root token's factory can run meanwhile, for the whole app. It has another kind of DestroyRef.
    const ref = destroyRefIn(constructing.core);
    return ref?.constructor === constructing.ref.constructor ? constructing.component : undefined;
  },
};

function componentFor(type: Class, ref: DestroyRef): Component {
  const name = sourceNames.get(type) ?? withoutBundlerMarks(type.name) ?? '';
  const component = new Component({ name, role: roleOf(type), framework: 'angular' });
  try {
    ref.onDestroy(component.destroy.bind(component));
  } catch {
    // Its view or its injector has been destroyed already.
    component.destroy();
  }
  return component;
}

/** By `in`, because the JIT compiler defines these as getters. */
function roleOf(type: Class): ComponentEvent['role'] {
  if ('ɵcmp' in type) return 'component';
  return 'ɵdir' in type || 'ɵpipe' in type ? 'directive' : 'service';
}

function destroyRefIn(core: AngularCore): DestroyRef | undefined {
  try {
    return core.DestroyRef ? (core.inject(core.DestroyRef) as DestroyRef) : undefined;
  } catch {
    // The factory was called outside an injection context.
    return undefined;
  }
}
