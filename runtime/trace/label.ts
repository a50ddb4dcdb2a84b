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
  /** Its arguments in short, with no brackets: `300`, `fn, 2`, `{refCount: true}`. */
  readonly args?: string;
  /** The user's own operator, function or subclass that gave this stream. */
  readonly via?: string;
  /** The variable or class field that it is assigned to. */
  readonly variable?: string;
  /** The name given with `tag`. */
  readonly tag?: string;
  readonly site?: Site;
  /** The RxJS class that it is or extends, if it is a Subject. */
  readonly subject?: (typeof SUBJECT_KINDS)[number];
  /** Made, or called, inside a dependency. */
  readonly library?: true;
}

/** How the stream is written in source: `debounceTime(300)`, `map`, `Subject`. */
export function callOf(label: Label): string {
  const { via, operator, args, subject } = label;
  const name = via ?? operator ?? subject ?? 'Observable';
  // Where both are known, the arguments are those of the operator inside.
  return args && !(via && operator) ? `${name}(${args})` : name;
}

/** The best short name: the tag, else the variable, else the call. */
export function nameOf(label: Label): string {
  return label.tag ?? label.variable ?? callOf(label);
}

export function formatSite({ file, line, column }: Site): string {
  return `${file}:${line}:${column}`;
}
