/** As much of Architect, the Angular CLI's task runner, as the builder uses. */
import type { Observable } from 'rxjs';
import { findPackage } from '../plugin/find-package.ts';

export type Options = Record<string, unknown>;

export interface Target {
  readonly project: string;
  readonly target: string;
  readonly configuration?: string;
}

export interface BuilderContext {
  readonly builder: { readonly builderName: string };
  readonly target: Target;
  readonly workspaceRoot: string;
  readonly logger: { warn(text: string): void };
  getBuilderNameForTarget(target: Target): Promise<string>;
  getTargetOptions(target: Target): Promise<Options>;
  getProjectMetadata(project: Target | string): Promise<Options>;
  addTeardown(teardown: () => void | Promise<void>): void;
}

/** What a running builder can ask about the workspace. */
export interface Workspace {
  getBuilderNameForTarget(target: Target): Promise<string>;
  getOptionsForTarget(target: Target): Promise<Options>;
  getProjectMetadata(project: Target | string): Promise<Options>;
}

export interface BuilderOutput {
  readonly success: boolean;
  /** From a dev server. */
  readonly port?: number | string;
}

interface BuilderRun {
  readonly output: Observable<BuilderOutput>;
  stop(): Promise<void>;
}

interface ArchitectModule {
  createBuilder(run: (options: Options, context: BuilderContext) => Observable<BuilderOutput>): unknown;
  Architect: new (
    host: Workspace,
    registry: object,
  ) => { scheduleTarget(target: Target, options: Options, how: object): Promise<BuilderRun> };
}

interface HostModule {
  WorkspaceNodeModulesArchitectHost: new (workspace: object, root: string) => Workspace;
}

interface SchemaModule {
  CoreSchemaRegistry: new () => {
    addPostTransform(transform: unknown): void;
    useXDeprecatedProvider(report: (text: string) => void): void;
  };
  transforms: { addUndefinedDefaults: unknown; addUndefinedObjectDefaults?: unknown };
}

const ARCHITECT = '@angular-devkit/architect';
const cli = findPackage('@angular/cli', process.cwd());
const architect = findPackage(ARCHITECT, cli?.folder ?? process.cwd());
if (!architect)
  throw new Error(`teascope: cannot find ${ARCHITECT}. Install @angular/cli in this workspace.`);
const { require } = architect;

export const { createBuilder } = require(ARCHITECT) as ArchitectModule;

/** Starts the context's target on `builder` as the CLI would, except that `workspace` answers its questions about angular.json. */
export async function startBuilder(
  builder: string,
  options: Options,
  workspace: Workspace,
  { workspaceRoot, target, logger }: BuilderContext,
): Promise<BuilderRun> {
  const { Architect } = require(ARCHITECT) as ArchitectModule;
  const { WorkspaceNodeModulesArchitectHost: Host } = require(`${ARCHITECT}/node`) as HostModule;
  const { CoreSchemaRegistry, transforms } = (require('@angular-devkit/core') as { schema: SchemaModule })
    .schema;

  // The CLI fills in a missing list as an empty one, but not for @angular/build: `conditions: []` has a meaning.
  const keepsMissingLists = builder.startsWith('@angular/build:') && transforms.addUndefinedObjectDefaults;
  const registry = new CoreSchemaRegistry();
  registry.addPostTransform(keepsMissingLists || transforms.addUndefinedDefaults);
  registry.useXDeprecatedProvider((text) => logger.warn(text));

  const host = Object.assign(new Host({}, workspaceRoot), workspace);
  return new Architect(host, registry).scheduleTarget(target, options, { logger });
}
