import type { JSX } from 'preact';
import type { Fox } from '../server/contract.ts';

export function FoxPortrait({ fox, size }: { fox: Fox; size: number }): JSX.Element {
  const tip = 48 - 28 * fox.ears;
  const flare = 30 - 12 * fox.ears;
  const half = (
    <>
      <path d={`M24 62Q${flare - 4} 40 ${flare} ${tip}Q44 ${tip + 10} 55 45z`} fill={fox.coat} />
      <path d={`M29 54Q${flare + 3} 40 ${flare + 5} ${tip + 9}Q40 ${tip + 17} 46 46z`} fill="#4a3028" />
      <path d="M60.5 41Q36 41 25 56Q20 67 9 76Q34 86 52 105Q56 108 60.5 108z" fill={fox.coat} />
      <path d="M9 76Q34 68 46 82Q52 90 55 107Q34 96 9 76z" fill="#fffaf2" />
      <ellipse cx="43" cy="70" rx="3.4" ry="4.4" fill="#2b1d18" />
      <circle cx="44" cy="68.5" r="1.1" fill="#fff" />
    </>
  );
  return (
    <svg viewBox="0 0 120 120" width={size} height={size} aria-hidden="true">
      <rect width="120" height="120" rx="24" fill="var(--tint)" />
      {half}
      <g transform="matrix(-1 0 0 1 120 0)">{half}</g>
      <path d="M53 101Q60 97 67 101Q65 109 60 109T53 101z" fill="#2b1d18" />
    </svg>
  );
}
