import { config } from 'rxjs';

/** Reports an error that has no subscriber to go to, in the way that RxJS reports an unhandled one. */
export function reportError(error: unknown): void {
  setTimeout(() => {
    if (!config.onUnhandledError) throw error;
    config.onUnhandledError(error);
  });
}
