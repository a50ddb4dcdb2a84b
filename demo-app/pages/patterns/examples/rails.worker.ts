import { rail } from 'teascope/streams';

function isPrime(candidate: number): boolean {
  for (let divisor = 2; divisor < candidate; divisor++) if (candidate % divisor === 0) return false;
  return true;
}

function primeAfter(start: number): number {
  return isPrime(start + 1) ? start + 1 : primeAfter(start + 1);
}

rail<number>()
  .map((millions) => primeAfter(millions * 1_000_000))
  .serve(self);
