import { expect, test } from 'vitest';
import { callOf } from '../../trace/label.ts';
import { siteIn, transformed } from '../fixtures/run.ts';
import { instrument } from './instrument.ts';

const labelsIn = (code) => Array.from(code.matchAll(/'(\{.*?\})'/g), ([, json]) => JSON.parse(json));

test('code in any part of a template is within its component', () => {
  const code = transformed(
    `import * as i0 from '@angular/core';
    function Cart_Conditional_2_For_1_Template(rf, ctx) {
      i0.ɵɵpipe(0, 'async');
      i0.ɵɵlistener('click', function Cart_Conditional_2_For_1_Template_a_click_0_listener() { return ctx.save(); });
      i0.ɵɵtextInterpolate(i0.ɵɵpipeBind1(0, 1, ctx.store.select(ctx.total)));
    }
    function mail_Template(user) { return [user.load(i0)]; }`,
    'cart.js',
  );
  expect(labelsIn(code).map(({ call, operator, within }) => `${call ?? operator} in ${within}`)).toEqual([
    'save in Cart',
    'store.select in Cart',
    'async in Cart',
    'user.load in mail_Template',
  ]);
});

test("a template's calls have the names that the app wrote, and other code keeps its `ctx`", () => {
  const code = transformed(
    `import * as i0 from '@angular/core';
    function Cart_For_1_Template(rf, ctx) {
      i0.ɵɵpipe(0, 'async');
      i0.ɵɵtextInterpolate(i0.ɵɵpipeBind1(0, 1, ctx_r1.priceOf(row_r2, ctx_r1.ctx.rate)));
      i0.ɵɵtextInterpolate(menu_r3.opened());
    }
    function load(ctx, part_r1) { return [ctx.find(i0, part_r1)]; }`,
    'cart.js',
  );
  expect(labelsIn(code).map(callOf)).toEqual([
    'priceOf(row, rate)',
    'async(priceOf(row, ctx.rate))',
    'menu.opened',
    'ctx.find(i0, part_r1)',
  ]);
});

test("each of an element's bindings has its own line", () => {
  const code = `import * as i0 from '@angular/core';
    function Cart_Template(rf, ctx) {
      i0.ɵɵpipe(0, 'async'); i0.ɵɵpipe(1, 'async'); i0.ɵɵpipe(2, 'async');
      i0.ɵɵlistener('a', () => {})('b', function () { return ctx.save(); });
      i0.ɵɵproperty('c', i0.ɵɵpipeBind1(0, 1, ctx.c$))('d', i0.ɵɵpipeBind1(1, 3, ctx.load()))('e', i0.ɵɵpipeBind1(2, 5, ctx.e$));
    }`;
  // As the compiler has it: a chain's start, the end of each call in it, and a listener's statements.
  const linesInTemplate = { 'return ctx': 2, 'i0.ɵɵproperty': 3, "('d'": 3, "('e'": 4, ';\n    }': 5 };
  const mappings = Array.from(code.split('\n'), () => []);
  for (const [text, original] of Object.entries(linesInTemplate)) {
    const { line, column } = siteIn(code, text);
    mappings[line - 1].push([column - 1, 0, original - 1, 0]);
  }
  const map = { version: 3, sources: ['cart.html'], names: [], mappings };
  const output = instrument(code, { path: 'cart.js', file: 'cart.html', record: false, map });
  expect(labelsIn(output.code).map(({ call, args, site }) => `${call ?? args}:${site.line}`)).toEqual([
    'save:2',
    'c$:3',
    'load:4',
    'load():4',
    'e$:5',
  ]);
});
