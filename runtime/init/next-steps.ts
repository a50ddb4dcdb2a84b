import type { ToolChain } from './tool-chain.ts';

/** What is left for the user once the configuration has Teascope. `folder` is the one that they named, if any. */
export function nextSteps({ run }: ToolChain, isInstalled: boolean, folder?: string): string {
  const steps = [
    ...(isInstalled
      ? []
      : ['Install Teascope in this project as a dev dependency. The build needs it from now on.']),
    'Load the extension from node_modules/teascope/dist/extension, if you have not yet.\n' +
      '     Chrome: chrome://extensions, Developer mode, "Load unpacked", the folder chrome\n' +
      '     Firefox: about:debugging, This Firefox, "Load Temporary Add-on", firefox/manifest.json',
    `Start ${run}, open the app, and choose the Teascope tab in DevTools.`,
  ];
  const undo = `npx teascope init --undo${folder ? ` ${folder}` : ''}`;
  return `Next:\n${steps.map((step, i) => `  ${i + 1}. ${step}\n`).join('')}\n"${undo}" takes it out again.`;
}
