import teascope from 'teascope/vite';
import { defineConfig } from 'vite';
import { demoApi } from './server/plugin.ts';

export default defineConfig({
  root: import.meta.dirname,
  // The demo exists to be inspected, so its production build records too. Leave `enabled` out in your own app.
  plugins: [teascope({ enabled: true }), demoApi()],
  // What `teascope/trace` imports. Vite would otherwise find them late, and may then reload the page.
  optimizeDeps: { include: ['fflate', 'valibot'] },
  server: { host: '127.0.0.1' },
});
