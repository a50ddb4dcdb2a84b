import { render } from 'preact';
import { App } from './shell/app.tsx';

render(<App />, document.getElementById('app')!);

if (new URLSearchParams(location.search).has('panel')) {
  const { embedPanel } = await import('./shell/embedded-panel.ts');
  embedPanel();
}
