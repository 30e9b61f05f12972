import { expect, test } from 'vitest';
import { DATA, startWithAccess } from './harness.js';

test("the console's files need no credentials, allow no outside host, and are revalidated", async () => {
  const { anyone } = await startWithAccess({});
  const { text, headers } = await anyone
    .get('/')
    .expect(200)
    .expect('content-type', /^text\/html/);
  expect(headers['content-security-policy']).toMatch(/^default-src 'self';/);
  expect(headers['content-security-policy']).not.toMatch(/unsafe|https:/);
  await anyone.get('/').set('if-none-match', headers.etag).expect(304);
  await anyone
    .get(/\/assets\/[^"]+\.js/.exec(text)[0])
    .expect(200)
    .expect('cache-control', /immutable/);
  await anyone.get('/assets/%2e%2e%2f%2e%2e%2findex.js').expect(404);
  await anyone.post('/').expect(401);
  await anyone.get('/schema.json').expect(401);
});

test('GET /login names the user, and to have none is no error', async () => {
  const { anyone, as } = await startWithAccess({});
  await anyone.get('/login').expect(204);
  await as('ada', 'wrong').get('/login').expect(401);
  const cookie = (await as('ada', 'secret').post('/login')).headers['set-cookie'][0].split(';')[0];
  await anyone.get('/login').set('cookie', cookie).expect(200, { user: 'ada' });
  await anyone.post('/logout').set({ cookie, 'sec-fetch-site': 'same-origin' }).expect(204);
  await anyone.get('/login').set('cookie', cookie).expect(204);
});

test("a script of our own pages gets no challenge that would open the browser's dialog", async () => {
  const { anyone } = await startWithAccess({});
  const challengeFor = async (dest) =>
    (await anyone.get(DATA).set({ 'sec-fetch-site': 'same-origin', 'sec-fetch-dest': dest }).expect(401)).headers[
      'www-authenticate'
    ];
  expect(await challengeFor('empty')).toMatch(/^Cookie /);
  expect(await challengeFor('document')).toMatch(/^Basic /);
});
