import { EMPTY, of } from 'rxjs';
import { asCompletable, asMaybe, asSingle } from 'teascope/streams';
import type { Stage } from '../stage.ts';

export default function ({ log }: Stage): void {
  of('fox').pipe(asSingle()).subscribe(log('Single of one'));
  of('fox', 'owl').pipe(asSingle()).subscribe(log('Single of two'));
  EMPTY.pipe(asMaybe()).subscribe(log('Maybe of none'));
  of('fox').pipe(asCompletable()).subscribe(log('Completable of one'));
}
