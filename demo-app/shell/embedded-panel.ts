import { mountPanel } from 'teascope/panel';
import './embedded-panel.css';

/** Shows the DevTools panel beside the demo, for browsers that lack the extension. */
export function embedPanel(): void {
  const pane = document.body.appendChild(document.createElement('aside'));
  pane.id = 'panel';
  pane.ariaLabel = 'Teascope';
  mountPanel(pane);
}
