/**
 * A class that extends this one adds its private fields to the object given to its constructor. Such a field
 * is as quick as a property, and as invisible to the app as a WeakMap entry.
 *
 * Only stamps have `#private` members. The recorder's other classes say `private`, because a build for a target
 * before ES2022 makes a WeakMap of each `#private` one, and recording would take over ten times as long.
 */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
export class Stamp {
  constructor(target: object) {
    return target;
  }
}
