export { testObserver, type TestObserver } from './test-observer.ts';
export { watchStreams, withTeascope, type StreamWatch, type WatchOptions } from './watch.ts';
