import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Source } from '../../shell/source.tsx';
import { BUGS, type Bug } from './catalogue.ts';
import type { Version } from './example.ts';
import { run, type Run } from './run.ts';
import './gallery.css';

const VERSIONS = { broken: 'Broken', fixed: 'Fixed' } as const;

export function Gallery({ entry }: { entry: string }): JSX.Element {
  const runs = useSignal<ReadonlyMap<Bug, Run>>(new Map());
  const bug = BUGS.find(({ rule }) => rule === entry) ?? BUGS[0]!;

  /** Stops these examples, and starts a version of them if one is given. */
  function switchTo(bugs: readonly Bug[], version?: Version): void {
    const next = new Map(runs.peek());
    for (const one of bugs) {
      next.get(one)?.stop();
      if (version) next.set(one, run(one, version));
      else next.delete(one);
    }
    runs.value = next;
  }
  useEffect(() => () => switchTo(BUGS), []);

  return (
    <>
      <nav class="bugs" aria-label="Bugs">
        {BUGS.map((one) => (
          <a
            key={one.rule}
            href={`#/bugs/${one.rule}`}
            aria-current={one === bug ? 'page' : undefined}
            data-running={runs.value.get(one)?.version}
          >
            {one.rule}
          </a>
        ))}
      </nav>
      <div class="row">
        <button onClick={() => switchTo(BUGS, 'broken')}>Run all broken</button>
        <button onClick={() => switchTo(BUGS, 'fixed')}>Run all fixed</button>
        <button disabled={runs.value.size === 0} onClick={() => switchTo(BUGS)}>
          Stop all
        </button>
        <span class="soft">
          A wait takes five seconds to become a finding. Clear the panel to forget an earlier run.
        </span>
      </div>
      <div class="bug-heading">
        <h2>{bug.title}</h2>
        <p class="soft">{bug.story}</p>
      </div>
      {bug.source.shared && <Source code={bug.source.shared} label="Shared source" />}
      <div class="bug-versions">
        {(['broken', 'fixed'] as const).map((version) => (
          <VersionCard
            key={version}
            bug={bug}
            version={version}
            current={runs.value.get(bug)}
            onSwitch={(to) => switchTo([bug], to)}
          />
        ))}
      </div>
    </>
  );
}

interface VersionProps {
  readonly bug: Bug;
  readonly version: Version;
  readonly current: Run | undefined;
  readonly onSwitch: (version?: Version) => void;
}

function VersionCard({ bug, version, current, onSwitch }: VersionProps): JSX.Element {
  const lines = current?.version === version ? current.lines.value : undefined;
  return (
    <section class={version} aria-label={VERSIONS[version]}>
      <header>
        <h3>{VERSIONS[version]}</h3>
        <button class={lines ? undefined : 'primary'} onClick={() => onSwitch(lines ? undefined : version)}>
          {lines ? 'Stop' : 'Run'}
        </button>
      </header>
      <Source code={bug.source[version]} label={`${VERSIONS[version]} source`} />
      {lines && <output aria-live="off">{lines.join('\n') || 'Nothing yet'}</output>}
    </section>
  );
}
