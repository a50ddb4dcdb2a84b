import { rail } from 'teascope/streams';

function isPrime(candidate: number): boolean {
  for (let divisor = 2; divisor < candidate; divisor++) if (candidate % divisor === 0) return false;
  return true;
}

function stepsToPrime(start: number): number {
  return isPrime(start) ? 0 : 1 + stepsToPrime(start + 1);
}

rail<number>()
  .map((millions) => stepsToPrime(millions * 1_000_000))
  .serve(self);
