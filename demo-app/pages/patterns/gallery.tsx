import type { JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { Source } from '../../shell/source.tsx';
import { CATALOGUE } from './catalogue.ts';
import type { Example } from './stage.ts';
import { useExample } from './use-example.ts';
import './gallery.css';

const PATTERNS = Object.values(CATALOGUE).flat();

export function Gallery({ entry }: { entry: string }): JSX.Element {
  const [runs, setRuns] = useState(0);
  const current = PATTERNS.find(({ name }) => name === entry) ?? PATTERNS[0]!;
  return (
    <>
      <nav class="patterns" aria-label="Patterns">
        {Object.entries(CATALOGUE).map(([group, patterns]) => (
          <div key={group} class="row" role="group" aria-label={group}>
            <span aria-hidden="true">{group}</span>
            {patterns.map(({ name, title }) => (
              <a key={name} href={`#/patterns/${name}`} aria-current={name === current.name || undefined}>
                {title}
              </a>
            ))}
          </div>
        ))}
      </nav>
      <header class="pattern-header">
        <div>
          <h2>{current.title}</h2>
          <p class="soft">{current.lesson}</p>
        </div>
        <button onClick={() => setRuns(runs + 1)}>Run again</button>
      </header>
      <Run key={`${current.name} ${runs}`} example={current.example} />
      {current.sources.map((code, position) => (
        <Source key={code} code={code} label={position === 0 ? 'Source' : 'Worker source'} />
      ))}
    </>
  );
}

function Run({ example }: { example: Example }): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const { lines, finished, marbles } = useExample(example, frame);
  return (
    <>
      <table class="pattern-output" aria-label="Output" aria-busy={!finished}>
        <tbody>
          {lines.map(({ name, values, end }) => (
            <tr key={name}>
              <th scope="row">{name}</th>
              <td>
                {values.map((value) => (
                  <>
                    <code>{value}</code>{' '}
                  </>
                ))}
                <span class={end?.kind === 'error' ? 'problem' : 'soft'}>{end?.text ?? '…'}</span>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div ref={frame} class="pattern-marbles" role="region" aria-label="Marbles" tabIndex={0}>
        {marbles && (
          <img
            alt="A marble diagram of the output"
            src={`data:image/svg+xml,${encodeURIComponent(marbles)}`}
          />
        )}
      </div>
    </>
  );
}
