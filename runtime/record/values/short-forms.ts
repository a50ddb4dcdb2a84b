import { withoutNumber } from './class-names.ts';

/**
 * For the classes that apps emit most: the fields that matter, in the order in which they do. The others are
 * machinery, such as an XMLHttpRequest or a form control's parent, and would use up the room for a value.
 */
const HTTP_FAILURE = ['message', 'status', 'url', 'error', 'statusText', 'headers'];
const NAVIGATION = [
  'url',
  'id',
  'urlAfterRedirects',
  'navigationTrigger',
  'shouldActivate',
  'reason',
  'code',
  'error',
  'type',
];
const FORM_CONTROL = ['value', 'status', 'errors'];

const SHORT_FORMS = new Map<string, readonly string[]>([
  // rxjs/ajax
  ['AjaxResponse', ['status', 'response', 'request', 'responseHeaders', 'type']],
  ['AjaxError', ['message', 'status', 'response', 'request']],
  // axios
  ['AxiosError', ['message', 'status', 'code', 'response', 'stack']],
  // Angular's HttpClient
  ['HttpRequest', ['method', 'urlWithParams', 'body', 'headers']],
  ['HttpResponse', ['status', 'url', 'body', 'headers', 'type']],
  ['HttpHeaderResponse', ['status', 'url', 'headers', 'type']],
  ['HttpErrorResponse', HTTP_FAILURE],
  ['HttpHeaders', ['headers', 'lazyInit', 'lazyUpdate']],
  ['HttpParams', ['map', 'cloneFrom', 'updates']],
  // Angular's router
  ...['Start', 'End', 'Cancel', 'Error', 'Skipped'].map((step) => [`Navigation${step}`, NAVIGATION] as const),
  ...['RoutesRecognized', 'GuardsCheckStart', 'GuardsCheckEnd', 'ResolveStart', 'ResolveEnd'].map(
    (name) => [name, NAVIGATION] as const,
  ),
  ['RouterStateSnapshot', ['url']],
  ['ActivatedRouteSnapshot', ['url', 'params', 'queryParams', 'fragment', 'data', 'outlet', 'component']],
  ['ActivatedRoute', ['outlet', 'component', 'snapshot']],
  // Angular's forms
  ['ValueChangeEvent', ['value']],
  ['StatusChangeEvent', ['status']],
  ['TouchedChangeEvent', ['touched']],
  ['PristineChangeEvent', ['pristine']],
  ...['FormControl', 'FormGroup', 'FormArray', 'FormRecord'].map((name) => [name, FORM_CONTROL] as const),
]);

/** The name of a class without what bundlers add to it, as in `FormControl2`, if it has a short form. */
export function shortFormOf(className: string): { name: string; fields: readonly string[] } | undefined {
  const name = withoutNumber(className);
  const fields = SHORT_FORMS.get(name);
  return fields && { name, fields };
}
