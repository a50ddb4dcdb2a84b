import type { RuleName } from '../finding.ts';
import type { Rule } from '../rule.ts';
import { deadSubject } from './dead-subject.ts';
import { duplicateRequest } from './duplicate-request.ts';
import { emptyCompletion } from './empty-completion.ts';
import { feedbackLoop } from './feedback-loop.ts';
import { killedByError } from './killed-by-error.ts';
import { lostError } from './lost-error.ts';
import { missedEmission } from './missed-emission.ts';
import { modelMutated } from './model-mutated.ts';
import { orphanedShare } from './orphaned-share.ts';
import { queueGrowth } from './queue-growth.ts';
import { reentrantEmission } from './reentrant-emission.ts';
import { resubscribeChurn } from './resubscribe-churn.ts';
import { retryLoop } from './retry-loop.ts';
import { silentInput } from './silent-input.ts';
import { slowUpdate } from './slow-update.ts';
import { subscriptionLeak } from './subscription-leak.ts';
import { switchStarvation } from './switch-starvation.ts';
import { takeuntilLeak } from './takeuntil-leak.ts';
import { unhandledError } from './unhandled-error.ts';
import { waitingForCompletion } from './waiting-for-completion.ts';

export const RULES: Record<RuleName, Rule> = {
  'subscription-leak': subscriptionLeak,
  'orphaned-share': orphanedShare,
  'takeuntil-leak': takeuntilLeak,
  'waiting-for-completion': waitingForCompletion,
  'silent-input': silentInput,
  'empty-completion': emptyCompletion,
  'duplicate-request': duplicateRequest,
  'killed-by-error': killedByError,
  'retry-loop': retryLoop,
  'lost-error': lostError,
  'unhandled-error': unhandledError,
  'dead-subject': deadSubject,
  'missed-emission': missedEmission,
  'reentrant-emission': reentrantEmission,
  'feedback-loop': feedbackLoop,
  'resubscribe-churn': resubscribeChurn,
  'switch-starvation': switchStarvation,
  'queue-growth': queueGrowth,
  'model-mutated': modelMutated,
  'slow-update': slowUpdate,
};
