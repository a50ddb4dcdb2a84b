import teascope from 'teascope/vite';
import { defineConfig } from 'vite';
import { demoApi } from './server/plugin.ts';

export default defineConfig({
  root: import.meta.dirname,
  // The demo exists to be inspected, so its production build records too. Leave `enabled` out in your own app.
  plugins: [teascope({ enabled: true }), demoApi()],
  server: { host: '127.0.0.1' },
});
