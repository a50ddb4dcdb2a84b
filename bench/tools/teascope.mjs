import { record } from 'teascope/record';

/** The result counts the events recorded, those dropped from the buffer included. */
export function attach() {
  const recording = record();
  return () => {
    const [{ events }] = recording.trace().recordings;
    const described = events.some(({ label, name }) => name ?? (label?.operator && label.site));
    if (!described || !events.some(({ value }) => value) || !events.some(({ cause }) => cause)) {
      throw new Error('The recording lacks names, values or causes');
    }
    return events.reduce((count, event) => count + (event.dropped ?? 1), 0);
  };
}
