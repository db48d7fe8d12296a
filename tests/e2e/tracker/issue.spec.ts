import { expectAccessible } from '../../support/accessibility.ts';
import { expect, expectStatus, refresh, storedData, test } from '../../support/tracker.ts';

const REPO = 'practice/trail-maps';

async function openIssue(page, tracker, body) {
  const { number } = tracker.github.repository(REPO).addIssue({ title: 'Made up', body });
  await tracker.open(page, `#/${REPO}/issues/${number}`);
  return page.getByRole('article', { name: 'Description' });
}

test('GitHub-flavoured Markdown renders as it does on GitHub', async ({ page, tracker }) => {
  const lines = [
    '#### Small heading first',
    'See #1, upstream/tiny-router#2, @someone and ~~not~~ `#3` or me@example.com :tada: :constructor:[^1]',
    '\n- [x] done\n- [ ] to do\n',
    '| a | b |\n|---|---|\n| 1 | 2 |\n',
    '> [!WARNING]\n> Mind the gap\n',
    '```js\nconst answer = "<b>";\n```\n',
    '[^1]: A footnote',
  ];
  const body = await openIssue(page, tracker, lines.join('\n').replaceAll('\n', '\r\n'));
  await expect(body.getByRole('link')).toHaveText([
    '#1',
    'upstream/tiny-router#2',
    '@someone',
    'me@example.com',
    '1',
    '↩',
  ]);
  await expect(body).toContainText('🎉 :constructor:');
  await expect(body.getByRole('checkbox', { checked: true })).toBeDisabled();
  await expect(body.getByRole('cell')).toHaveText(['1', '2']);
  await expect(body.getByRole('blockquote')).toHaveText(/^warning\s*Mind the gap\s*$/);
  await expect(body.locator('.hljs-string')).toHaveText('"<b>"');
  await expectAccessible(page);

  await body.getByRole('link', { name: '1', exact: true }).click();
  await body.getByRole('link', { name: '#1' }).click();
  await expect(page.getByRole('heading', { name: 'Map goes blank' })).toBeVisible();
});

test('an issue’s HTML can neither run nor dress up as the app', async ({ page, tracker }) => {
  const body = await openIssue(
    page,
    tracker,
    `Start <script>document.title = 1</script><img src="" onerror="document.title = 1">
    <a href="javascript:document.title = 1">one</a> [two](javascript:alert(1)) <iframe src="./"></iframe>
    <div class="notice bad" style="position: fixed" id="token">Enter your token</div>
    <form><input type="password"><button>Save</button></form><style>* { display: none }</style>
    <token-form></token-form><svg onload="document.title = 1"></svg>`,
  );
  await expect(body).toContainText('Enter your token');
  const unsafe =
    'script, iframe, form, input, button, style, token-form, [style], [href], [onerror], [onload], .notice, #token';
  await expect(body.locator('markdown-view').locator(unsafe)).toHaveCount(0);
  await tracker.open(page, `#/${REPO}/issues/9`);
  await expect(page.getByRole('heading', { level: 1 })).toContainText(
    '<img src=x onerror=alert(1)>',
  );
});

test('an issue that has moved is followed, and one that is deleted says so', async ({
  page,
  tracker,
}) => {
  const repository = tracker.github.repository(REPO);
  await tracker.signIn(page);
  repository.transferIssue(1, tracker.github.repository('practice/recipe-box'));
  await page.getByRole('link', { name: 'Map goes blank' }).click();
  await expect(page).toHaveURL(/recipe-box\/issues\/\d+$/);
  await expect(page.getByRole('article', { name: 'Comment by' })).toHaveCount(3);

  await tracker.open(page, `#/${REPO}/issues/3`);
  await expect(page.getByRole('heading', { name: 'First tile' })).toBeVisible();
  repository.deleteIssue(3);
  await refresh(page);
  await expect(page.getByRole('alert')).toContainText('This was deleted');
  await expect(page.getByRole('textbox', { name: 'Comment' })).toHaveCount(0);
});

test('images once seen show offline, with or without CORS, and others get a placeholder', async ({
  page,
  tracker,
}) => {
  const image = (name, path) => `![${name}](${tracker.apiUrl}/${path}.svg)`;
  const repository = tracker.github.repository(REPO);
  repository.editIssue(1, {
    body: [image('Open', 'images/a'), image('Opaque', 'attachments/b'), image('Lost', 'lost')].join(
      '\n',
    ),
  });
  await tracker.signIn(page);
  await tracker.open(page, `#/${REPO}/issues/1`);
  const expectShown = (name) =>
    expect(page.getByRole('img', { name })).toHaveJSProperty('naturalWidth', 480);
  await expect(page.getByText('Image not available: Lost')).toBeVisible();
  await expect.poll(() => storedData(page)).toMatch(/^(?!.*lost\.svg",)(?=.*a\.svg",).*b\.svg",/);

  tracker.network.setMode('offline');
  await (await page.context().newCDPSession(page)).send('Network.clearBrowserCache');
  await page.reload();
  await expectShown('Open');
  await expectShown('Opaque');
  await tracker.open(page, `#/${REPO}/issues/3`);
  await expect(page.getByRole('link', { name: 'Image not available: Bar chart' })).toBeVisible();
  await expectStatus(page, 'Offline');
  tracker.network.setMode('online');
  await expectShown('Bar chart');
});

test('the oldest images go when the cap is reached', async ({ page, tracker }) => {
  await tracker.open(page);
  await expectStatus(page, 'saved for offline use');
  const saved = () =>
    page.evaluate(async () => {
      const keys = await (await caches.open('offline-issues|images-v1')).keys();
      return keys.map(({ url }) => url.split('/').at(-1));
    });
  await page.evaluate(async (apiUrl) => {
    const cache = await caches.open('offline-issues|images-v1');
    const headers = { 'x-size': String(25 * 1024 * 1024) };
    for (const name of ['oldest', 'older']) {
      await cache.put(new Request(`${apiUrl}/${name}`, { headers }), new Response(''));
    }
    new Image().src = `${apiUrl}/images/new.svg`;
  }, tracker.apiUrl);
  await expect.poll(saved).toEqual(['older', 'new.svg']);
});
