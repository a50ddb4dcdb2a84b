/** Wraps a target of Angular's or Nx's in one of our builders. See runtime/angular/wrapped-target.ts. */
import type { Node } from 'jsonc-parser';
import { OWN_BUILDER_PREFIX, OWN_OPTIONS } from '../angular/wrapped-target.ts';
import { child, entriesOf, rangeOf, removeProperties } from './json-tree.ts';
import { insertion, prependItem, spaceBefore, type Splice } from './splices.ts';
import { NotUnderstood } from './tool-chain.ts';

/** Angular's own, and those that only add to its options. */
const KNOWN_PACKAGES =
  /^(?:@angular\/build|@angular-devkit\/build-angular|@angular-builders\/custom-(?:webpack|esbuild)|ngx-build-plus):/;

/** Ours for each of theirs. The last two record nothing, but go by the name of the build target's builder. */
const OWN_BUILDERS: Readonly<Record<string, string>> = {
  application: 'build',
  browser: 'build',
  'browser-esbuild': 'build',
  'dev-server': 'serve',
  'extract-i18n': 'extract-i18n',
  'unit-test': 'unit-test',
};

export function targetsOf(project: Node | undefined): Map<string, Node> {
  return entriesOf(child(project, 'architect') ?? child(project, 'targets'));
}

export function builderOf(target: Node | undefined): string | undefined {
  const builder = builderNodeOf(target);
  return builder?.type === 'string' ? (builder.value as string) : undefined;
}

export function ownBuilderFor(builder = ''): string | undefined {
  return KNOWN_PACKAGES.test(builder) ? OWN_BUILDERS[builder.replace(KNOWN_PACKAGES, '')] : undefined;
}

export function wrap(source: string, target: Node): Splice[] {
  const own = ownBuilderFor(builderOf(target));
  if (!own) return [];
  const builder = builderNodeOf(target)!;
  const options = child(target, 'options');
  const renamed = { ...rangeOf(builder), text: JSON.stringify(OWN_BUILDER_PREFIX + own) };
  const wraps = `"wraps": ${JSON.stringify(builder.value)}`;
  if (!options) {
    const space = spaceBefore(source, rangeOf(builder.parent!));
    return [renamed, insertion(renamed.end, `,${space}"options": { ${wraps} }`)];
  }
  if (options.type !== 'object') throw new NotUnderstood(`the options of ${builder.value} are not an object`);
  const [first] = options.children!;
  return [renamed, prependItem(source, rangeOf(options), first && rangeOf(first), wraps)];
}

export function unwrap(source: string, target: Node): Splice[] {
  if (!builderOf(target)?.startsWith(OWN_BUILDER_PREFIX)) return [];
  const options = child(target, 'options');
  const wraps = child(options, 'wraps');
  if (wraps?.type !== 'string') throw new NotUnderstood('a target has lost "wraps", the name of its builder');

  const restored = { ...rangeOf(builderNodeOf(target)!), text: JSON.stringify(wraps.value) };
  const configurations = [...entriesOf(child(target, 'configurations')).values()];
  const isOwn = ({ children }: Node): boolean => OWN_OPTIONS.includes(children![0]!.value as string);
  const ofOptions = options!.children!.every(isOwn)
    ? removeProperties(source, target, (property) => property === options!.parent)
    : removeProperties(source, options!, isOwn);
  return [restored, ...ofOptions, ...configurations.flatMap((node) => removeProperties(source, node, isOwn))];
}

function builderNodeOf(target: Node | undefined): Node | undefined {
  return child(target, 'builder') ?? child(target, 'executor');
}
