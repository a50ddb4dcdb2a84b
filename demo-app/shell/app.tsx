import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import logo from './logo.svg';
import { PAGES } from './pages.ts';
import './app.css';

const hash = signal(location.hash);
addEventListener('hashchange', () => (hash.value = location.hash));

export function App(): JSX.Element {
  const [, name, entry = ''] = hash.value.split('/');
  const page = name ? PAGES.find((page) => page.name === name) : PAGES[0];
  const title = page?.title ?? 'No such page';
  useEffect(() => void (document.title = `${title} · Teascope demo`), [title]);

  return (
    <div class="app">
      <Menu current={page?.name} />
      <main>
        <h1>{title}</h1>
        <p class="summary">{page?.summary ?? `The demo has no page named “${name}”.`}</p>
        {page && <page.Page key={page.name} entry={entry} />}
      </main>
    </div>
  );
}

function Menu({ current }: { current: string | undefined }): JSX.Element {
  const groups = [...new Set(PAGES.map((page) => page.group))];
  return (
    <nav class="menu" aria-label="Pages">
      <p class="brand">
        <img src={logo} alt="" width={28} height={28} />
        Teascope demo
      </p>
      {groups.map((group) => (
        <div key={group} class="menu-group" role="group" aria-label={group}>
          <p aria-hidden="true">{group}</p>
          {PAGES.filter((page) => page.group === group).map(({ name, title }) => (
            <a key={name} href={`#/${name}`} aria-current={name === current ? 'page' : undefined}>
              {title}
            </a>
          ))}
        </div>
      ))}
    </nav>
  );
}
