/**
 * A class that extends this one adds its private fields to the object given to its constructor. Such a field
 * is as quick as a property, and as invisible to the app as a WeakMap entry.
 */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
export class Stamp {
  constructor(target: object) {
    return target;
  }
}
