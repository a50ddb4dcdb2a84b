import { Subject } from 'rxjs';

const vector = (x, y) => ({ x, y });
const add = (a, b) => vector(a.x + b.x, a.y + b.y);
const scale = ({ x, y }, by) => vector(x * by, y * by);

/** Plain arithmetic in a file that uses RxJS, where the plugin looks at what each call gives. */
export function create() {
  let position = vector(0, 0);
  const frames = new Subject();
  frames.subscribe((frame) => {
    position = vector(frame, 0);
    for (let i = 0; i < 1000; i++) position = add(position, scale(vector(i, 1), 0.5));
  });
  return { step: (n) => frames.next(n), result: () => position.x };
}
