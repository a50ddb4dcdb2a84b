import { atLeast, rounded } from '../support/figures.mjs';
import { benchRails } from '../workloads/rails.mjs';

export async function rails() {
  const { oneRailMs, twoRailsMs, speedUp } = await benchRails();
  const detail = `${rounded(oneRailMs)} ms against ${rounded(twoRailsMs)}`;
  return [atLeast('counting primes, one rail / two', speedUp, 1.6, 'x', detail)];
}
