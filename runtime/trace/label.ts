/** A place in source code. Lines and columns count from 1. */
export interface Site {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export const SUBJECT_KINDS = ['Subject', 'BehaviorSubject', 'ReplaySubject', 'AsyncSubject'] as const;

/**
 * What is known of a stream, or of a call such as `subscribe`. All streams made at one site share one label
 * object. Without the plugin or `teascope/rxjs`, most of it is missing.
 */
export interface Label {
  /** The operator, creator or class under its exported name: `switchMap`, `of`, `Observable`. */
  readonly operator?: string;
  /** Its arguments in short, with no brackets: `300`, `fn, 2`, `{refCount: true}`. One that is not known is `…`. */
  readonly args?: string;
  /** The user's own operator, function or subclass that gave this stream. */
  readonly via?: string;
  /** The app's call into a library that gave this stream, with no brackets: `http.get`, `toObservable`. */
  readonly call?: string;
  /** The variable or class field that it is assigned to. */
  readonly variable?: string;
  /** The class that `variable` is a field of. */
  readonly className?: string;
  /** The variable of the helper that made it, where `variable` is a caller's better name. */
  readonly local?: string;
  /** The function or method that returned it: `loadUserEpic`, `ArticleService.get`. */
  readonly returnedBy?: string;
  /** What that function was called with, in short, if it is a factory: `'EURUSD'`. */
  readonly key?: string;
  /** The function, method or class whose code holds the site: `HomeComponent.ngOnInit`. */
  readonly within?: string;
  /** The name given with `tag`. */
  readonly tag?: string;
  readonly site?: Site;
  /** Where the app put its own operator in a pipe. `site` lies inside that operator, and is the same for all its uses. */
  readonly piped?: Pick<Label, 'site' | 'within'>;
  /** The RxJS class that it is or extends, if it is a Subject. */
  readonly subject?: (typeof SUBJECT_KINDS)[number];
  /** Made, or called, inside a dependency. */
  readonly library?: true;
}

/** Arguments that are all `…` matter to the rules, but not to a reader. */
const SAYS_SOMETHING = /\w|\[]|''/;

/** How the stream is written in source: `debounceTime(300)`, `map`, `Subject`. */
export function callOf(label: Label): string {
  const { call, via, operator, subject } = label;
  const args = SAYS_SOMETHING.test(label.args ?? '') && label.args;
  if (call) return args ? `${call}(${args})` : call;
  const name = via ?? operator ?? subject ?? 'Observable';
  // If a label has both `via` and `operator`, the arguments belong to the inner operator, so leave them out.
  return args && !(via && operator) ? `${name}(${args})` : name;
}

/** The name that the app gave it: its tag, else its variable or field, else the function that returned it. */
export function givenName({ tag, variable, className, returnedBy, key }: Label): string | undefined {
  if (tag !== undefined) return tag;
  if (variable !== undefined) return className ? `${className}.${variable}` : variable;
  return returnedBy && key ? `${returnedBy}(${key})` : returnedBy;
}

/** The best short name: the given name, else the call. */
export function nameOf(label: Label): string {
  return givenName(label) ?? callOf(label);
}

/** Every name by which a user can ask for the stream: `search$` finds `ParcelEffects.search$` too. */
export function namesOf(label: Label): string[] {
  const { tag, variable, className, local, returnedBy, key } = label;
  const names = [
    tag,
    variable,
    variable && className && `${className}.${variable}`,
    local,
    returnedBy,
    returnedBy?.split('.').at(-1),
    returnedBy && key && `${returnedBy}(${key})`,
  ];
  return [...new Set(names.filter((name) => name !== undefined))];
}

/** Whether it is a library's operator that lets only some actions pass: `ofType`, or NGXS's `ofAction`. */
export function isActionFilter({ via, call }: Label): boolean {
  return /(?:^|\.)(?:ofType|ofAction\w*)$/.test(via ?? call ?? '');
}

/** Whether it is a call to a method that an HTTP client has, whatever its owner is called. */
export function mayBeHttpCall({ call = '' }: Label): boolean {
  return /\.(?:get|post|put|patch|delete|head|options|request|jsonp)$/.test(call);
}

export function formatSite({ file, line, column }: Site): string {
  return `${file}:${line}:${column}`;
}

/** Whether `pattern` stands for `site`: the end of its file's path, and if given its line and its column. */
export function matchesSite(pattern: string, site: Site): boolean {
  const tail = withRoot(pattern.replace(/^\.[\\/]/, ''));
  return [site.file, `${site.file}:${site.line}`, formatSite(site)].some((text) =>
    withRoot(text).endsWith(tail),
  );
}

function withRoot(path: string): string {
  return `/${path}`.replace(/[\\/]+/g, '/');
}
