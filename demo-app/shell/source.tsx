import type { JSX } from 'preact';
import './source.css';

const TOKENS = {
  comment: /\/\/.*|\/\*[^]*?\*\//,
  string: /'(?:\\.|[^'\\\n])*'|`[^`]*`/,
  keyword:
    /\b(?:async|await|const|default|else|export|for|from|function|if|import|let|new|return|throw|type|yield)\b(?!\()/,
  number: /\b\d[\d_.]*\b/,
};
const KINDS = Object.keys(TOKENS);
const ANY_TOKEN = new RegExp(
  Object.values(TOKENS)
    .map(({ source }) => `(${source})`)
    .join('|'),
);

/** TypeScript source, lightly coloured. */
export function Source({ code, label = 'Source' }: { code: string; label?: string }): JSX.Element {
  // `split` gives plain text, then one slot for each kind of token, and so on round.
  const parts = code.trimEnd().split(ANY_TOKEN);
  return (
    <pre class="source" role="region" aria-label={label} tabIndex={0}>
      <code>
        {parts.map((part, position) => {
          const kind = KINDS[(position % (KINDS.length + 1)) - 1];
          return part && kind ? <span class={kind}>{part}</span> : part;
        })}
      </code>
    </pre>
  );
}
