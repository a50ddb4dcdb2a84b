/** `#trace`: all of the trace core that the extension uses. What users get is in index.ts. */
export { applyDelta } from './apply-delta.ts';
export { changesBetween, type Change } from './diff.ts';
export {
  siteOf,
  type ComponentEntry,
  type EffectEntry,
  type ProgramEntry,
  type RequestEntry,
  type StreamEntry,
  type SubscriptionEntry,
} from './entries.ts';
export { EventSizes, type Amount } from './event-sizes.ts';
export type {
  GapEvent,
  GaugeEvent,
  InitEvent,
  ProgramValueEvent,
  Realm,
  Recording,
  SourceExcerpt,
  SubjectEvent,
  TraceEvent,
  UpdateEvent,
  ValueEvent,
} from './events.ts';
export { explainStream, explainSubscription } from './explain/explain.ts';
export { downstreamOf, upstreamOf } from './explain/reach.ts';
export { LIMITS, overLimit, TraceFileError } from './file/format.ts';
export { parseInSteps } from './file/parse.ts';
export { runStepsTest } from './file/run-steps-test.ts';
export { serializeInSteps } from './file/serialize.ts';
export type { Finding } from './findings/finding.ts';
export { LiveDiagnosis } from './findings/live-diagnosis.ts';
export { DEFAULT_PATIENCE_MS } from './findings/options.ts';
export { formatCount, formatDuration, formatTime, shortSite } from './format.ts';
export { consequenceOf, describeRequest, type Consequence } from './interactions/consequence.ts';
export { interactionsOf, type Interaction } from './interactions/interactions.ts';
export { outcomesOf, type Outcome } from './interactions/outcomes.ts';
export type { Trigger } from './interactions/ticks.ts';
export { callOf, formatSite, givenName, nameOf, type Label, type Site } from './label.ts';
export { OrderAxis, rangeBetween, type Axis, type AxisKind } from './marbles/axis.ts';
export { describeLane, describeMark, gaugeText } from './marbles/descriptions.ts';
export { Diagram } from './marbles/diagram.ts';
export { excerptOf, type Excerpt } from './marbles/excerpt.ts';
export type { Choices } from './marbles/folding.ts';
export { densityPath, gaugePaths, GLYPHS } from './marbles/glyphs.ts';
export { HUES, ON_HUE, type Hue } from './marbles/hues.ts';
export { EVERYTHING, type EventRange, type Lane } from './marbles/lane.ts';
export type { LaneFilter } from './marbles/lanes.ts';
export {
  isCluster,
  lineOf,
  MARBLE,
  markAt,
  markFor,
  marksOf,
  type Cluster,
  type Mark,
} from './marbles/marks.ts';
export { outcomeOf, remarkOn } from './marbles/outcome.ts';
export type { Outline } from './marbles/outline.ts';
export { Scale } from './marbles/scale.ts';
export { firstWhere } from './marbles/search.ts';
export { writeSvg } from './marbles/svg.ts';
export { writeTestScheduler } from './marbles/test-scheduler.ts';
export { ticksOf } from './marbles/ticks.ts';
export { laneTitle, repeatsOn, topicTerms } from './marbles/title.ts';
export {
  isUnheard,
  madeAt,
  requestName,
  searchTermsOf,
  stepName,
  stepsAfterName,
  streamName,
  titleOf,
} from './names.ts';
export { preview, typeOf } from './preview.ts';
export { printable } from './printable.ts';
export { positionOf, RecordingIndex } from './recording-index.ts';
export { excerptsAround, linesAround, sitesOf } from './sources.ts';
export { answersTo, senderOf, type Answer } from './stores/answers.ts';
export { watchChanges } from './subscriptions/changes.ts';
export {
  endingOf,
  outlivedComponent,
  outlivedParent,
  ownerOf,
  STATE_WORDS,
  stateOf,
  STATES,
  type State,
} from './subscriptions/ending.ts';
export { groupKeyOf, sharedName, siteKeyOf, withoutNumbers } from './subscriptions/repeats.ts';
export { requestAt, requestStatus } from './subscriptions/requests.ts';
export { isFolded, isTopLevel, roleOf } from './subscriptions/steps.ts';
export { SLOT_MS, STRIP_MS, type Activity } from './summaries/activity.ts';
export { PROGRAMS, streamTableOf, type Latest, type StreamSummary } from './summaries/stream-table.ts';
export { trim } from './trim.ts';
export { accessorOf, keyAt, lastChange, type Key } from './value-paths.ts';
export { field, isComposite, type Composite, type Value } from './value.ts';
