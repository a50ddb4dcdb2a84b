import type { Next } from '../../../runtime/program/element.ts';
import type { Cmd, Model, PageMsg, WhatIf } from './model.ts';

/** What the panel does to the page: time travel, skipped messages and the breakpoint. */
export function updatePage(model: Model, msg: PageMsg): Next<Model, Cmd> | null {
  const { shown: recording, travel, whatIf } = model;
  if (recording === undefined) return null;
  const ask = (next: WhatIf): Next<Model, Cmd> => ({
    model: { ...model, whatIf: next },
    cmds: [{ type: 'what-if', id: 'what-if', recording, program: next.program, skip: next.skipped }],
  });

  switch (msg.type) {
    case 'travelled': {
      const cmds: Cmd[] = [];
      if (travel && travel.program !== msg.to?.program)
        cmds.push({ type: 'resume', recording, program: travel.program });
      if (msg.to) cmds.push({ type: 'travel', id: 'travel', recording, ...msg.to });
      return { model: { ...model, travel: msg.to }, cmds, cancel: ['travel'] };
    }
    case 'travel-failed':
      // The page may still show the model of an earlier jump.
      return updatePage({ ...model, problem: msg.reason }, { type: 'travelled', to: undefined });
    case 'skip-toggled': {
      const old = whatIf?.program === msg.program ? whatIf.skipped : [];
      const skipped = old.includes(msg.event) ? old.filter((id) => id !== msg.event) : [...old, msg.event];
      if (skipped.length === 0) return updatePage(model, { type: 'what-if-ended' });
      return ask({ program: msg.program, skipped, steps: new Map() });
    }
    case 'what-if-outrun':
      return whatIf ? ask(whatIf) : null;
    case 'what-if-answered':
      return whatIf ? { model: { ...model, whatIf: { ...whatIf, steps: msg.steps } } } : null;
    case 'what-if-ended':
      return {
        model: { ...model, whatIf: undefined, problem: msg.reason ?? model.problem },
        cancel: ['what-if'],
      };
    case 'breakpoint-set':
      return {
        model: { ...model, breakpoint: msg.breakpoint },
        cmds: [{ type: 'break', id: 'break', recording, stream: msg.breakpoint?.stream ?? 0 }],
      };
    case 'breakpoint-gone':
      return { model: { ...model, breakpoint: undefined, problem: msg.reason ?? model.problem } };
  }
}

/** The commands that leave the page as the panel found it. */
export function releasePage({ shown: recording, travel, breakpoint }: Model): Cmd[] {
  const cmds: Cmd[] = [];
  if (recording && travel) cmds.push({ type: 'resume', recording, program: travel.program });
  if (recording && breakpoint) cmds.push({ type: 'break', id: 'break', recording, stream: 0 });
  return cmds;
}
