import { element, sandbox, start } from 'teascope';
import type { Stage } from '../example.ts';

const WORDS = Array.from({ length: 10_000 }, (_, at) => `word ${at}`);

export function broken({ app, log }: Stage): void {
  const counter = sandbox<number, string>({
    name: 'word-counter',
    update: () => WORDS.filter((word, at) => WORDS.indexOf(word) === at).length,
  });
  const program = start(counter, { model: 0 });
  app.add(() => program.stop());
  program.dispatch('Count');
  log(`${program.model} words`);
}

export function fixed({ app, log }: Stage): void {
  const counter = element<number, 'Count' | number, 'CountWords'>({
    name: 'word-counter',
    update: (_, msg) => (msg === 'Count' ? { cmds: ['CountWords'] } : { model: msg }),
  });
  const program = start(counter, { model: 0, runCmd: () => new Set(WORDS).size });
  app.add(() => program.stop());
  program.dispatch('Count');
  log(`${program.model} words`);
}
