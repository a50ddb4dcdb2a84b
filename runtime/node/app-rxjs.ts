import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isAppFile, isOwnFile, RXJS_IMPORT } from '../plugin/files.ts';
import { canImport } from '../plugin/find-package.ts';

export interface App {
  /** The folder that sites are relative to. */
  readonly root: string;
  /** The script that the process runs. */
  readonly main: string | undefined;
}

type Resolve = <Context extends { parentURL: string | undefined }, Result>(
  specifier: string,
  context: Context,
  next: (specifier: string, context: Context) => Result,
) => Result;

/** A linked or global Teascope has an RxJS of its own beside it. This hook gives it the app's, which is to be recorded. */
export function resolveAppRxjs({ root, main }: App): Resolve {
  const folder = [main && dirname(main), root].find(
    (each) => each && isAppFile(`${each}/`, {}) && canImport(each, 'rxjs'),
  );
  return (specifier, context, next) => {
    const { parentURL } = context;
    const isOurs =
      RXJS_IMPORT.test(specifier) && parentURL?.startsWith('file:') && isOwnFile(fileURLToPath(parentURL));
    return next(
      specifier,
      folder && isOurs ? { ...context, parentURL: pathToFileURL(`${folder}/`).href } : context,
    );
  };
}
