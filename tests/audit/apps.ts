// Small made-up apps. Each is a function from a release's number to its files.

const STYLE = 'h1 { color: teal }';
const REGISTER = `navigator.serviceWorker.register('sw.js');`;

export const page = (body, head = '') =>
  `<!doctype html><meta charset="utf-8"><title>Notes</title>${head}${body}`;

const SOUND_WORKER = {
  name: (release) => `notes-${release}`,
  files: (script) => ['./', 'style.css', script],
  install: 'await cache.addAll(FILES)',
  isOld: `name.startsWith('notes-') && name !== NAME`,
  answer: 'return (await saved()) ?? fetch(request)',
  ignoreSearch: `request.mode === 'navigate'`,
  more: '',
};

/** A sound app that precaches its shell. `changes` replaces parts of it. */
export function notesApp(changes = {}) {
  const { name, files, install, isOld, answer, ignoreSearch, more } = {
    ...SOUND_WORKER,
    ...changes,
  };
  const { scriptName = (release) => `app-${release}.js`, code = '', body = '', extra } = changes;
  return (release) => ({
    'index.html': page(
      `<h1>Notes</h1><main></main>${body}<script src="${scriptName(release)}"></script>`,
      `<link rel="stylesheet" href="style.css">${changes.head ?? ''}`,
    ),
    'style.css': STYLE,
    [scriptName(release)]: `// Release ${release}
      document.querySelector('main').textContent = 'Buy flour, eggs and milk for the pancakes';
      ${REGISTER} ${code}`,
    'sw.js': `
      const NAME = '${name(release)}';
      const FILES = ${JSON.stringify(files(scriptName(release), release))};
      oninstall = (event) => event.waitUntil(caches.open(NAME).then(async (cache) => { ${install} }));
      onactivate = (event) => event.waitUntil(caches.keys().then(async (names) => {
        for (const name of names) if (${isOld}) await caches.delete(name);
      }));
      onfetch = (event) => event.respondWith((async () => {
        const { request } = event;
        const cache = await caches.open(NAME);
        const key = request.url.split('?')[0];
        const isShell = FILES.some((file) => new URL(file, location).href === key);
        const saved = () => cache.match(request, { ignoreSearch: ${ignoreSearch} });
        ${answer};
      })());
      ${more}`,
    ...extra?.(release),
  });
}

/** For each check, an app that fails it and no other. */
export const FAULTY_APPS = {
  offline: notesApp({ files: (script) => ['./', script] }),
  'query-string': notesApp({ ignoreSearch: 'false' }),
  'lie-fi': notesApp({ answer: 'return fetch(request).catch(saved)' }),
  'server-error': notesApp({
    answer: `
      if (!isShell) return fetch(request);
      const answer = await saved();
      event.waitUntil(fetch(key).then((fresh) => cache.put(key, fresh)).catch(() => {}));
      return answer`,
  }),
  'missing-file': notesApp({
    install: 'await Promise.allSettled(FILES.map((file) => cache.add(file)))',
  }),
  'clean-urls': notesApp({
    files: (script) => ['index.html', 'style.css', script],
    answer: `return (await cache.match(request.mode === 'navigate' ? 'index.html' : request)) ?? fetch(request)`,
  }),
  neighbours: notesApp({ isOld: 'name !== NAME' }),
  'no-store': notesApp({
    answer: `
      const answer = (await saved()) ?? (await fetch(request));
      if (answer.ok && !isShell) event.waitUntil(cache.put(request, answer.clone()));
      return answer`,
  }),
  update: notesApp({ name: () => 'notes-1', scriptName: () => 'app.js' }),
  'old-caches': notesApp({ isOld: 'false' }),
};

/** Sound, but with a clock, a random id, a notice, analytics, a lazy picture and endless polling. */
export const restlessApp = notesApp({
  body: `<p id="clock"></p><p id="notice"></p><button hidden>Install this app on your device</button>
    <script async src="http://analytics.invalid/track.js"></script>
    <img loading="lazy" src="far-below.svg" style="margin-top: 20000px" alt="">`,
  code: `
    const id = Math.random().toString(36).replace(/[^a-z]/g, '');
    setInterval(() => (clock.textContent = new Date().toISOString() + ' ' + id), 200);
    const poll = () => fetch('status.json?' + Date.now()).then(
      () => (notice.textContent = 'You are online, and every note has been saved to your account'),
      () => (notice.textContent = 'No connection'),
    );
    poll();
    setInterval(poll, 250);
    document.querySelector('button').hidden = Math.random() < 0.5;`,
  extra: () => ({ 'status.json': '{}', 'far-below.svg': '<svg/>' }),
});

/** Sound, with no text at all. It asks the network first, with a timeout, and registers late. */
export const canvasApp = (release) => ({
  'index.html': page('<canvas></canvas><script type="module" src="/games/draw/main.js"></script>'),
  'main.js': `
    document.querySelector('canvas').getContext('2d').fillRect(0, 0, ${release}0, 10);
    setTimeout(() => { ${REGISTER} }, 300);`,
  'sw.js': `
    const FILES = ['/games/draw/', '/games/draw/main.js'];
    oninstall = (event) => event.waitUntil(caches.open('draw').then((cache) => cache.addAll(FILES)));
    onfetch = (event) => {
      const { pathname } = new URL(event.request.url);
      if (!FILES.includes(pathname)) return;
      event.respondWith(caches.open('draw').then(async (cache) => {
        const fresh = fetch(pathname).then(async (answer) => {
          if (!answer.ok) return;
          await cache.put(pathname, answer.clone());
          return answer;
        }).catch(() => {});
        event.waitUntil(fresh);
        const timeout = new Promise((resolve) => setTimeout(resolve, 700));
        return (await Promise.race([fresh, timeout])) ?? cache.match(pathname);
      }));
    };`,
});

/** Fails nothing, but earns the warnings that need a worker which otherwise works. */
export const carelessApp = notesApp({
  files: (script, release) => ['./', 'style.css', script, `lazy-${release}.js`],
  body: '<img src="logo.svg" alt="">',
  head: '<link rel="manifest" href="manifest.json">',
  code: `caches.open('profile').then((cache) =>
    cache.put(new Request('me', { headers: { authorization: 'Bearer made-up' } }), new Response('')));`,
  more: 'skipWaiting();',
  extra: (release) => ({
    [`lazy-${release}.js`]: `// Release ${release}`,
    'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>',
    'manifest.json': '{ "name": "Notes" }',
  }),
});

/** Sound, but like Angular's worker it fills its cache after the install, and computes between files. */
export const lateApp = notesApp({
  install: '',
  more: `
    addEventListener('activate', () => registration.active.postMessage('fill'));
    onmessage = (event) => event.waitUntil(caches.open(NAME).then(async (cache) => {
      for (const file of FILES) {
        await cache.add(file);
        if (file === './') for (const end = Date.now() + 2500; Date.now() < end; );
      }
    }));`,
});
