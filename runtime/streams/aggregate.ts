/** One error for many. Its message quotes the first, since a log often shows the message alone. */
export function aggregate(operator: string, errors: readonly unknown[]): AggregateError {
  const [first] = errors;
  const reason = first instanceof Error ? first.message : first;
  const count = errors.length === 1 ? '1 failure' : `${errors.length} failures`;
  const quote = typeof reason === 'string' ? `${errors.length === 1 ? '' : ', the first'}: ${reason}` : '';
  return new AggregateError(errors, `${operator} had ${count}${quote}`);
}
