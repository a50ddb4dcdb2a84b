import type { RuleName } from '../finding.ts';
import type { Rule } from '../rule.ts';
import { deadSubject } from './dead-subject.ts';

export const RULES: Partial<Record<RuleName, Rule>> = {
  'dead-subject': deadSubject,
};
