import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { packedReader } from '../../bridge/pack.ts';
import { sandbox, start } from '../../program/index.ts';
import { serializeTrace } from '../../trace/index.ts';
import { preview } from '../../trace/preview.ts';
import { answer } from '../answer.ts';
import { recorded } from '../fixtures/recorded.ts';
import { record } from '../index.ts';
import * as rx from '../rxjs.ts';
import { runningRecorder } from '../shared-recorder.ts';
import { KnownSecrets } from './known-secrets.ts';
import { redactAnswer } from './redact-recorded.ts';
import { isSecretKey } from './secret-keys.ts';
import { redactText } from './text-patterns.ts';

const JWT = ['{"alg":"none"}', '{"sub":"made-up"}', 'made-up']
  .map((part) => Buffer.from(part).toString('base64url'))
  .join('.');

/** The previews of `values`, as a trace has them once all have been emitted. */
function shown(values, options?) {
  const index = recorded(options);
  rx.from(values).subscribe();
  return index().roots[0].values.map(({ value }) => preview(value, 300));
}

describe('keys', () => {
  test.each(
    `password newPassword confirm_password password2 passwordhash PASSWD pwd pass jwt idJwt cvv cardCvc sessionId
    JSESSIONID accesstoken refresh_token tokens tokenValue clientSecret secretkey X-API-Key APIKey privateKey
    Authorization Set-Cookie credentials cardNumber otp user[password] passphrase passcode accessKey sessid ccNumber
    totp pw`.split(/\s+/),
  )('%s is secret', (key) => expect(isSecretKey(key)).toBe(true));

  test.each(
    `tokenizer tokenized maxTokens max_output_tokens totaltokens tokenCount token_type tokenExpiresAt secretary
    cookieConsent passwordless passwordStrength passenger bypass compass footprint session username key author`.split(
      /\s+/,
    ),
  )('%s is not', (key) => expect(isSecretKey(key)).toBe(false));
});

describe('text', () => {
  test.each([
    [`got ${JWT}.`, 'got (redacted)'],
    ['sent Bearer a1b2c3 twice', 'sent Bearer (redacted) twice'],
    [`Basic ${btoa('ann:made-up')}`, 'Basic (redacted)'],
    ['postgres://ann:p@ss@db.test/shop', 'postgres://(redacted)@db.test/shop'],
    ['/login?user=ann&access_token=a%20b#top', '/login?user=ann&access_token=(redacted)#top'],
    ['user%5Bpassword%5D=a+b&n=1', 'user%5Bpassword%5D=(redacted)&n=1'],
    ['/in?next=%2Fa%3Ftoken%3Dabc%26n%3D1', '/in?next=%2Fa%3Ftoken%3D(redacted)%26n%3D1'],
    ['/in?next=/a?token=abc', '/in?next=/a?token=(redacted)'],
    [
      '{"user":"ann","password":"a\\"b","cvv":123}',
      '{"user":"ann","password":"(redacted)","cvv":(redacted)}',
    ],
    ['{"body":"{\\"pwd\\":\\"a\\\\\\"b\\",\\"n\\":1}"}', '{"body":"{\\"pwd\\":\\"(redacted)\\",\\"n\\":1}"}'],
    ['{"tokens":["a]",{"b":1}],"n":1}', '{"tokens":(redacted),"n":1}'],
    ['{"password":"cut sho', '{"password":"(redacted)'],
    [
      '[{"name":"pwd","value":"a"},{"name":"n","value":"b"}]',
      '[{"name":"pwd","value":"(redacted)"},{"name":"n","value":"b"}]',
    ],
    ['{"value":"a","name":"pwd"}', '{"value":"(redacted)","name":"pwd"}'],
    ['[["X-Api-Key","a"]]', '[["X-Api-Key","(redacted)"]]'],
    ['Accept: */*\r\nCookie: a=1; b=2\r\nAge: 3', 'Accept: */*\r\nCookie: (redacted)\r\nAge: 3'],
    ['form-data; name="password"\r\n\r\na b\r\n--', 'form-data; name="password"\r\n\r\n(redacted)\r\n--'],
    [
      "const apiKey = 'abc', user = { password: `a` };",
      "const apiKey = '(redacted)', user = { password: `(redacted)` };",
    ],
    ['Invalid token: a1b2c3d4', 'Invalid token: (redacted)'],
  ])('%j is redacted', (text, expected) => {
    expect(redactText(text)).toBe(expected);
    expect(redactText(expected)).toBe(expected);
  });

  test.each([
    'Basic information: the Basic plan',
    'The bearer token is missing',
    'Wrong password: try again',
    'ann@shop.test at http://localhost:4200/@fs/token.ts:12:5',
    '{"maxTokens":5,"token":null}',
    'const token = response.token; if (token === other) login({ password: form.password1 });',
    'tokens.map(token=>token.id)',
  ])('%j is left alone', (text) => expect(redactText(text)).toBe(text));
});

describe('by shape', () => {
  const form = new FormData();
  form.append('user', 'ann');
  form.append('password', 'a');

  test.each([
    [{ value: 'a', name: 'Authorization' }, '{value: (redacted), name: "Authorization"}'],
    [{ name: 'Secret Santa', value: 20 }, '{name: "Secret Santa", value: 20}'],
    [
      [
        ['cookie', 'a'],
        ['age', '3'],
      ],
      '[["cookie", (redacted)], ["age", "3"]]',
    ],
    [new Headers({ age: '3', authorization: 'a' }), 'Headers {"age" => "3", "authorization" => (redacted)}'],
    [form, 'FormData {"user" => "ann", "password" => (redacted)}'],
    [new URLSearchParams('q=fox&jwt=a'), 'URLSearchParams {"q" => "fox", "jwt" => (redacted)}'],
    [{ token: null, withCredentials: true }, '{token: null, withCredentials: true}'],
  ])('%#', (value, expected) => expect(shown([value])).toEqual([expected]));
});

describe('by value', () => {
  test('a secret is hidden where it was recorded before it was known, and the user is not', () => {
    const login = { credentials: { username: 'annie', password: 'rose' } };
    expect(shown(['rose', new Error('annie: rose is no prose'), { rose: 1 }, login])).toEqual([
      '(redacted)',
      'Error: annie: (redacted) is no prose',
      '{(redacted): 1}',
      '{credentials: (redacted)}',
    ]);
  });

  test('what secret keys often hold that is no secret stays readable', () => {
    const captions = { credentials: 'include', password: 'Password' };
    expect(shown([captions, 'Password must include a digit'])[1]).toBe('"Password must include a digit"');
  });

  test('a link under a secret key stays readable elsewhere, but for the secrets in it', () => {
    const links = { authorizations: { href: '/api/grants' }, tokens: { uri: '/api/t?token=made-up-1' } };
    expect(shown([links, '/api/grants/search', '/api/t?token=made-up-1']).slice(1)).toEqual([
      '"/api/grants/search"',
      '"/api/t?token=(redacted)"',
    ]);
  });

  test('a secret that is cut short with its text is hidden', () => {
    const index = recorded();
    rx.of(`${'x'.repeat(990)} made-up-secret-1`, { token: 'made-up-secret-1' }).subscribe();
    expect(index().roots[0].values[0].value.text.slice(988)).toBe('xx (redacted)');
  });

  test('a secret is learned from a model many chunks later', () => {
    const index = recorded();
    rx.of('made-up-1').subscribe();
    rx.range(50_000).subscribe();
    start(sandbox({ name: 's', update: () => null }), { model: { token: 'made-up-1' } });
    expect(preview(index().roots[0].values[0].value)).toBe('(redacted)');
  });

  test('known secrets outlast a change of rules', () => {
    const index = recorded();
    rx.of({ token: 'made-up-1' }, 'made-up-1').subscribe();
    onTestFinished(record({ redact: 'pin' }).stop);
    expect(preview(index().roots[0].values[1].value)).toBe('(redacted)');
  });

  test('the oldest make room for new ones, but not what was typed', () => {
    const known = new KnownSecrets();
    known.add('typed-first', true);
    for (let i = 0; i < 300; i++) known.add(`${i}-`.padEnd(5000, 'x'));
    const isKnown = (text) => known.removeFrom(text) === '(redacted)';
    expect(['typed-first', '0-'.padEnd(5000, 'x'), '299-'.padEnd(5000, 'x')].map(isKnown)).toEqual([
      true,
      false,
      true,
    ]);
  });
});

describe('rules', () => {
  test('allow shows what the default hides, and hide wins over it', () => {
    const redact = { allow: [/^next/, 'jwt', (key) => key === 'cookie'], hide: 'nextSecret' };
    expect(
      shown([{ nextPageToken: 'page-two', nextSecret: 1, jwt: JWT, cookie: 'oat', token: 1 }], { redact }),
    ).toEqual([
      `{nextPageToken: "page-two", nextSecret: (redacted), jwt: "${JWT}", cookie: "oat", token: (redacted)}`,
    ]);
  });

  test('they reach into text and labels', () => {
    const index = recorded({ redact: ['email', (_, value) => value === 'abc' || value === 4321] });
    rx.of('/find?email=ann').subscribe();
    rx.NEVER.pipe(rx.pluck('abc', 4321, 'fox')).subscribe();
    const [{ values }, { label }] = index().roots;
    expect([label.args, values.at(-1).value]).toEqual([
      "(redacted), (redacted), 'fox'",
      '/find?email=(redacted)',
    ]);
  });

  test('false hides nothing', () => {
    expect(shown([JWT, ['pwd', 'abc']], { redact: false })).toEqual([`"${JWT}"`, '["pwd", "abc"]']);
  });

  test('a misspelt option is refused', () => {
    expect(() => record({ redact: { alow: 'token' } })).toThrow('{ hide, allow }');
  });
});

test('a secret never leaves the page, whatever shapes and operators it passes through', () => {
  class Box {
    constructor(public content) {}
  }
  /** Each shows the recorder, in its own way, that the string is a secret. */
  const giveaways = [
    (secret) => ({ password: secret }),
    (secret) => ({ tokens: [secret] }),
    (secret) => ({ name: 'Authorization', value: `Token ${secret}` }),
    (secret) => ['x-api-key', secret],
    (secret) => new Map([['sessionId', secret]]),
    (secret) => new URLSearchParams({ pwd: secret }),
    (secret) => JSON.stringify({ user: { jwt: secret } }),
    (secret) => `/login?${new URLSearchParams({ access_token: secret })}`,
    (secret) => `https://ann:${encodeURIComponent(secret)}@shop.test/`,
  ];
  const inText = [
    (text) => `before ${text} after`,
    (text) => JSON.stringify({ text }),
    (text) => `/find?q=${encodeURIComponent(text)}`,
    (text) => new Error(text),
    (text) => Object.assign(new Error(), { name: text }),
    (text) => ({ [text]: 1 }),
    (text) => Symbol(text),
    (text) => text.padStart(1004, '. '),
    (text) => text,
  ];
  const wrappers = [
    (value) => ({ value }),
    (value) => [1, value, 2],
    (value) => new Set([value]),
    (value) => new Box(value),
    (value) => Object.freeze({ type: 'Saved', payload: value }),
  ];
  const operators = [
    (secret) => rx.startWith(secret),
    (secret) => rx.defaultIfEmpty(secret),
    (secret) => rx.mergeMap((value) => rx.of(value, secret)),
    () => rx.map((value) => value),
    () => rx.shareReplay(1),
    () => rx.pairwise(),
    () => rx.materialize(),
    () => rx.mergeMap((value) => rx.throwError(() => value).pipe(rx.catchError((error) => rx.of(error)))),
  ];
  const some = (choices, maxLength) => fc.array(fc.constantFrom(...choices), { maxLength });
  const scenario = fc.record({
    // Its letters and digits come first, since every spelling leaves those as they are.
    core: fc.stringMatching(/^Zq[a-zA-Z\d]{6,12}$/),
    tail: fc.stringMatching(/^[-_!"&=%\\/é]{0,3}$/),
    giveaway: fc.constantFrom(...giveaways),
    elsewhere: fc.constantFrom(...inText),
    around: some(wrappers, 3),
    through: some(operators, 4),
    knownFirst: fc.boolean(),
  });

  fc.assert(
    fc.property(scenario, ({ core, tail, giveaway, elsewhere, around, through, knownFirst }) => {
      const secret = core + tail;
      const wrapped = (value) => around.reduce((inner, wrap) => wrap(inner), value);
      const values = [wrapped(elsewhere(secret)), wrapped(giveaway(secret))];
      const recording = record();
      try {
        const recorder = runningRecorder();
        const program = start(sandbox({ name: 'log', update: (all, msg) => [...all, msg] }), { model: [] });
        rx.from(knownFirst ? values.reverse() : values)
          .pipe(...through.map((operator) => operator(secret)))
          .subscribe(program.dispatch);

        const read = packedReader(recorder);
        let wire = '';
        for (let batch; (batch = read());) wire += batch;
        const trace = recording.trace();
        const last = trace.recordings[0].events.findLast((event) => 'model' in event);
        const live = answer(recorder, {
          type: 'inspect',
          ref: { event: last.id, of: 'model', path: [] },
          start: 0,
        });
        const left =
          wire + serializeTrace(trace) + JSON.stringify(redactAnswer(live, recorder.buffer.redaction));
        expect(left).toContain('(redacted)');
        expect(left).not.toContain(core.slice(0, 6));
      } finally {
        recording.stop();
      }
    }),
    { seed: 14, numRuns: 400 },
  );
});
