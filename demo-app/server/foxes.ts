import type { Fox } from './contract.ts';

export const FOXES: readonly Fox[] = [
  { name: 'Red fox', latin: 'Vulpes vulpes', range: 'Northern Hemisphere', coat: '#e2702b', ears: 1 },
  { name: 'Arctic fox', latin: 'Vulpes lagopus', range: 'Arctic tundra', coat: '#c9d6e2', ears: 0.7 },
  { name: 'Fennec fox', latin: 'Vulpes zerda', range: 'Sahara', coat: '#e8c48c', ears: 1.5 },
  { name: 'Gray fox', latin: 'Urocyon cinereoargenteus', range: 'The Americas', coat: '#8e939b', ears: 1 },
  { name: 'Bat-eared fox', latin: 'Otocyon megalotis', range: 'African savanna', coat: '#9c8468', ears: 1.5 },
  { name: 'Swift fox', latin: 'Vulpes velox', range: 'Great Plains', coat: '#d19a5b', ears: 1.05 },
  { name: 'Kit fox', latin: 'Vulpes macrotis', range: 'North American deserts', coat: '#c2a482', ears: 1.3 },
  { name: 'Cape fox', latin: 'Vulpes chama', range: 'Southern Africa', coat: '#c08552', ears: 1.2 },
  { name: 'Corsac fox', latin: 'Vulpes corsac', range: 'Central Asian steppe', coat: '#cbb08a', ears: 0.9 },
  { name: 'Tibetan fox', latin: 'Vulpes ferrilata', range: 'Tibetan Plateau', coat: '#bf9760', ears: 0.7 },
  { name: 'Bengal fox', latin: 'Vulpes bengalensis', range: 'South Asia', coat: '#b79b78', ears: 1.15 },
  { name: 'Pale fox', latin: 'Vulpes pallida', range: 'Sahel', coat: '#e3cda4', ears: 1.25 },
];
