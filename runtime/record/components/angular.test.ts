import { NEVER, Subject } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { run, siteIn } from '../../plugin/fixtures/run.ts';
import { instrument } from '../../plugin/transform/instrument.ts';
import { recorded } from '../fixtures/recorded.ts';
import { lifetimes } from './fixtures/lifetimes.ts';

class Lifetime {
  callbacks = [];
  onDestroy(callback) {
    this.callbacks.push(callback);
  }
  destroy() {
    for (const callback of this.callbacks) callback();
  }
}
class RootLifetime extends Lifetime {}

function jitFactoryFor(type) {
  const get = () => {
    type.compiled = (type.compiled ?? 0) + 1;
    return (t) => new (t || type)();
  };
  return Object.defineProperty(type, 'ɵfac', { get, configurable: true });
}

/** As much of Angular as compiled code calls. `npm run check:angular` runs the real one. */
function angular(code) {
  let lifetime;
  let view;
  const pipes = [];
  function within(next, work) {
    const outer = lifetime;
    lifetime = next;
    const result = work();
    lifetime = outer;
    return result;
  }
  const core = {
    DestroyRef: Lifetime,
    inject: (token) => (token === Lifetime ? lifetime.valueOf() : within(new RootLifetime(), token.ɵfac)),
    ɵɵgetCurrentView: () => view,
    Component: () => (type) => Object.assign(jitFactoryFor(type), { ɵcmp: {} }),
    Injectable: () => jitFactoryFor,
    ɵɵpipe() {},
    ɵɵpipeBind1: (slot, _, stream) => (pipes[slot] ??= stream.subscribe()),
  };
  const source = `import * as i0 from '@angular/core';
    import { toSignal } from '@angular/core/rxjs-interop';
    import { NEVER, map } from 'rxjs';
    ${code}`;
  const interop = { toSignal: (stream) => stream.subscribe() };
  return {
    ...run(source, { '@angular/core': core, '@angular/core/rxjs-interop': interop }, 'app.js'),
    source,
    create(type) {
      const ends = new Lifetime();
      return { instance: within(ends, () => type.ɵfac()), ends };
    },
    refresh(instance) {
      view = Object.assign([], { 15: Object.assign([], { 8: instance }) });
      instance.constructor.ɵcmp.template(3, instance);
    },
  };
}

test('components, directives and services have their own subscriptions and lifetimes', () => {
  const index = recorded();
  const { Page, Tooltip, create } = angular(`
    class Cart {
      constructor() { NEVER.subscribe(); }
      static { this.ɵfac = function Cart_Factory(t) { return new (t || Cart)(); }; }
    }
    export class Page {
      cart = i0.inject(Cart);
      user = toSignal(NEVER);
      load() { NEVER.subscribe(); }
      static ɵfac = function Page_Factory(t) { return new (t || Page)(); };
      static ɵcmp = {};
    }
    export class Tooltip { constructor() { NEVER.subscribe(); } }
    Tooltip.ɵfac = (t) => new (t || Tooltip)();
    Tooltip.ɵdir = {};`);
  const page = create(Page);
  create(Tooltip);
  page.ends.destroy();
  page.instance.load();
  expect(lifetimes(index())).toEqual([
    'service Cart: open',
    'component Page destroyed: open, open',
    'directive Tooltip: open',
  ]);
  expect(index().roots[1].start.caller).toMatchObject({ operator: 'toSignal', within: 'Page.user' });
});

test("a base class and an inject function subscribe for the instance being made, but a root token's factory does not", () => {
  const index = recorded();
  const { Page, create } = angular(`
    const injectQuery = () => toSignal(NEVER);
    const THEME = { ɵfac: () => toSignal(NEVER) };
    class Base {
      constructor() { NEVER.subscribe(); }
      static ɵfac = (t) => new (t || Base)();
    }
    export class Page extends Base {
      query = injectQuery();
      theme = i0.inject(THEME);
      static ɵfac = (t) => Base.ɵfac(t || Page);
      static ɵcmp = {};
    }`);
  // As change detection does with zone.js.
  const microtaskEmpty$ = new Subject();
  microtaskEmpty$.subscribe(() => create(Page));
  microtaskEmpty$.next();
  expect([index().roots.length, lifetimes(index())]).toEqual([4, ['component Page: open, open']]);
});

test('under the JIT compiler, classes have their names and lifetimes too, and compile no sooner', () => {
  const index = recorded();
  const { Cart, Page, Plain, create } = angular(`
    import { Component, Injectable } from '@angular/core';
    const __decorate = (decorators, type) => decorators.reduce((made, decorate) => decorate(made), type);
    export let Cart = class Cart2 { constructor() { NEVER.subscribe(); } };
    Cart = __decorate([Injectable()], Cart);
    var Page_1;
    export let Page = class Page2 { cart = i0.inject(Cart); user = toSignal(NEVER); };
    Page = Page_1 = __decorate([(type) => type, Component({})], Page);
    export let Plain = __decorate([(type) => type], class {}) // No semicolon.`);
  expect([Cart.compiled, Page.compiled, 'ɵfac' in Plain]).toEqual([undefined, undefined, false]);
  create(Page).ends.destroy();
  create(Page);
  expect(lifetimes(index())).toEqual([
    'service Cart: open',
    'component Page destroyed: open',
    'service Cart: open',
    'component Page: open',
  ]);
  expect(Page.compiled).toBe(1);
});

test('a factory that is called outside an injection context works as before', () => {
  const { Cart } = angular('export class Cart { static ɵfac = (t) => new (t || Cart)(); }');
  expect(Cart.ɵfac()).toBeInstanceOf(Cart);
});

test('an async pipe names its component and expression, and only when it subscribes', () => {
  const index = recorded();
  const { Page, create, refresh, source } = angular(`
    export class Page {
      auth = { user$: NEVER };
      byId() { return NEVER; }
      static ɵfac = (t) => new (t || Page)();
      static ɵcmp = { template: function Page_Template(rf, ctx) {
        i0.ɵɵpipe(0, "async"); i0.ɵɵpipe(1, "other"); i0.ɵɵpipe(2, "async");
        i0.ɵɵpipeBind1(0, 1, ctx.auth == null ? null : ctx.auth.user$);
        i0.ɵɵpipeBind1(1, 2, ctx.auth.user$);
        const row_r2 = {};
        i0.ɵɵpipeBind1(2, 3, ctx.byId(row_r2.id, 'secret'));
      } };
    }`);
  const { instance } = create(Page);
  refresh(instance);
  refresh(instance);
  NEVER.subscribe();
  const { roots, pipelines, components } = index();
  expect(roots.map(({ start }) => start.caller?.operator && start.caller.args)).toEqual([
    'auth.user$',
    undefined,
    'byId(row.id, …)',
    undefined,
  ]);
  const site = siteIn(source, 'ctx.auth == null', 'app.js');
  expect(roots[0].start.caller).toEqual({ operator: 'async', args: 'auth.user$', site, within: 'Page' });
  expect(pipelines).toContain(roots[0]);
  expect([...components.values()][0].subscriptions).toEqual([roots[0], roots[2]]);
});

describe('compiled code', () => {
  const code = `import * as i0 from '@angular/core';
    import { NEVER } from 'rxjs';
    export class Page {
      ticks$ = NEVER;
      static ɵfac = (t) => new (t || Page)();
      static ɵcmp = { template: function Page_Template(rf, ctx) {
        i0.ɵɵelementStart(0, 'h3')(1, 'a');
        i0.ɵɵpipe(0, 'async');
        i0.ɵɵpipeBind1(0, 1, ctx.ticks$);
      } };
    }`;
  const output = (options) =>
    instrument(code, { path: 'app.js', file: 'app.js', record: false, ...options }).code;

  test('uses @angular/core as a whole, and names no DestroyRef, only where that export may be missing', () => {
    const uses = (text) => [/, i0\)/.test(text), text.includes('i0.DestroyRef')];
    expect([uses(output()), uses(output({ hasDestroyRef: true }))]).toEqual([
      [true, false],
      [false, true],
    ]);
  });

  test('keeps its chains of instructions as they are', () => {
    expect(output()).toMatch(/^\s*i0\.ɵɵelementStart\(0, 'h3'\)\(1, 'a'\);$/m);
  });
});
