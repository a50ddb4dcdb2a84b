import { RXJS_HOOK } from '../../record/names/rxjs-hook.ts';

/** The files behind `rxjs` and `rxjs/operators`, in each build of RxJS 7. */
export const RXJS_INDEX = /[\\/]rxjs[\\/]dist[\\/](?:esm5|esm|cjs)[\\/](?:operators[\\/])?index\.js$/;

const ESM_EXPORT = /^export \{ (\w+) \} from ('\.\.?\/internal\/(operators|observable)\/[\w/]+');/gm;
const CJS_EXPORT =
  /^(var (\w+) = require\("\.\.?\/internal\/(operators|observable)\/[\w/]+"\);)(\r?\n.*\breturn )\2\.(\w+);/gm;
/** Classes, constants, and functions that give neither an operator nor a stream of their own. */
const NOT_WRAPPED = /^(?:[A-Z]|bind|never$)/;
/** `rxjs/operators` has these under the names of creators. They go by their later names, which tell the two apart. */
export const RENAMED_OPERATOR = /^(?:combineLatest|concat|merge|onErrorResumeNext|race|zip)$/;

// It imports nothing, since RxJS may be bundled or shared apart from Teascope.
const WRAP = `
function __teascopeNamed(name, original) {
  var key = Symbol.for('${RXJS_HOOK}');
  function named() {
    var result = original.apply(this, arguments);
    var hook = globalThis[key];
    return hook ? hook(result, name, arguments) : result;
  }
  Object.defineProperty(named, 'name', { value: original.name });
  Object.defineProperty(named, 'length', { value: original.length });
  return Object.defineProperty(named, key, { value: original });
}
`;

/**
 * Wraps the operators and creators that one of RxJS's index files exports, so that the streams which libraries make
 * have their names. RxJS's own use of its operators does not pass through these files, and stays as fast as it was.
 */
export function nameRxjsExports(code: string): string {
  if (code.includes('__teascopeNamed')) return code;
  const wrapped = code
    .replace(ESM_EXPORT, (line, name: string, from: string, folder: string) => {
      if (NOT_WRAPPED.test(name)) return line;
      const named = `/* @__PURE__ */ ${wrap(name, folder, `${name}$`)}`;
      return `import { ${name} as ${name}$ } from ${from}; var ${name}$$ = ${named}; export { ${name}$$ as ${name} };`;
    })
    .replace(
      CJS_EXPORT,
      (lines, load: string, module: string, folder: string, getter: string, name: string) => {
        if (NOT_WRAPPED.test(name)) return lines;
        // Node finds a CommonJS module's exports by their form, so the getter must still return a member.
        return `${load} var ${module}$ = { named: ${wrap(name, folder, `${module}.${name}`)} };${getter}${module}$.named;`;
      },
    );
  return wrapped === code ? code : wrapped + WRAP;
}

function wrap(name: string, folder: string, original: string): string {
  return `__teascopeNamed('${folder === 'operators' ? name.replace(RENAMED_OPERATOR, '$&With') : name}', ${original})`;
}
