import { FOXES } from './foxes.ts';

const TAKEN_EMAILS = ['taken@example.com'];

/** The API, by method and path. It keeps no state, so any number of pages can use it at once. */
export const ROUTES: Readonly<Record<string, (query: URLSearchParams) => unknown>> = {
  'GET /fox': (query) => FOXES[Number(query.get('number')) % FOXES.length] ?? FOXES[0],

  'GET /search': (query) => {
    const text = (query.get('text') ?? '').toLowerCase();
    return FOXES.filter((fox) => `${fox.name} ${fox.latin} ${fox.range}`.toLowerCase().includes(text));
  },

  'GET /email': (query) => ({ free: !TAKEN_EMAILS.includes(query.get('email')?.toLowerCase() ?? '') }),

  'POST /accounts': () => ({ created: true }),
};
