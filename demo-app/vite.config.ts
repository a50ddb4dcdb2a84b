import { defineConfig } from 'vite';
import { demoApi } from './server/plugin.ts';

export default defineConfig({
  root: import.meta.dirname,
  plugins: [demoApi()],
  server: { host: '127.0.0.1' },
});
