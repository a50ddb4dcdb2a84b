import { signal } from '@preact/signals';

const pageQuery = new URLSearchParams(location.search);

/** How the API treats this page's requests. `/?latency=0&fail` sets where the controls start. */
export const network = {
  latency: signal(Number(pageQuery.get('latency') ?? 600)),
  failing: signal(pageQuery.has('fail')),
};

export function apiUrl(path: string, query: Record<string, string> = {}): string {
  const url = new URL(`/api/${path}?${new URLSearchParams(query)}`, location.origin);
  if (!url.searchParams.has('latency')) url.searchParams.set('latency', String(network.latency.peek()));
  if (network.failing.peek()) url.searchParams.set('fail', '');
  return url.href;
}

/** The body of a response, or the API's own words as an error. */
export async function readJson<T>(response: Response): Promise<T> {
  const body: unknown = await response.json();
  if (!response.ok) throw new Error(`${(body as { error: string }).error} (${response.status})`);
  return body as T;
}
