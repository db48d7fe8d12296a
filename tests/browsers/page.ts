import { expect as base } from '@playwright/test';

export const expect = base.configure({ timeout: 30_000 });

const ROLES = {
  article: 'article',
  button: 'button',
  contentinfo: 'footer',
  heading: 'h1, h2, h3',
  link: 'a[href]',
  list: 'ul, ol',
  region: 'section',
  searchbox: 'input[type=search]',
  textbox: 'input, textarea',
};

/** Uses a browser's window as a person would: by role and name, with real clicks and keys. */
export function pageOf(window) {
  async function find(role, name, takeAim = false) {
    const input = JSON.stringify([
      `${ROLES[role]}, [role=${role}]`,
      name.source ?? `^${name}$`,
      takeAim,
    ]);
    // The TypeScript loader wraps each named function in `__name`.
    const script = `(__name => JSON.stringify((${describe})(...${input})))(value => value)`;
    return JSON.parse(await window.evaluate(script));
  }

  /** False unless the click lands: a page that is still loading can move between aim and click. */
  async function tryClick(role, name) {
    const [target] = await find(role, name, true);
    if (!target?.isOnTop) return false;
    await window.clickAt(target.x, target.y);
    return (await window.evaluate('String(aim.signal.aborted)')) === 'true';
  }

  const click = (role, name) =>
    expect.poll(() => tryClick(role, name), `a click on ${role} ${name}`).toBe(true);

  return {
    ...window,
    click,
    async type(role, name, text) {
      await click(role, name);
      await window.typeText(text);
    },
    /** Waits until there is one such element for each pattern, in order, whose text matches it. */
    async shows(role, name, ...patterns) {
      await expect
        .poll(async () => (await find(role, name)).map(({ text }) => text), `${role} ${name}`)
        .toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
    },
  };
}

/** Runs in the page, as source text, so it can use nothing outside itself. */
function describe(selector, namePattern, takeAim) {
  const elements = [...document.querySelectorAll(selector)].filter((element) => {
    const label = document.getElementById(element.getAttribute('aria-labelledby'));
    const name = element.ariaLabel ?? (label ?? element.labels?.[0] ?? element).textContent;
    return element.checkVisibility() && name.trim().replace(/\s+/g, ' ').match(namePattern);
  });
  if (takeAim && elements[0]) aimAt(elements[0]);
  return elements.map((element) => {
    const [{ left, top, width, height }] = element.getClientRects();
    const [x, y] = [left + width / 2, top + height / 2].map(Math.round);
    const text = element.matches('input, textarea') ? element.value : element.innerText;
    const isOnTop = element.contains(document.elementFromPoint(x, y));
    return { text: text.trim().replace(/\s+/g, ' '), x, y, isOnTop };
  });

  /** Until a click has landed on the element, a click on anything else does nothing. */
  function aimAt(element) {
    element.scrollIntoView({ block: 'center', behavior: 'instant' });
    globalThis.aim?.abort();
    const aim = (globalThis.aim = new AbortController());
    const judge = (event) => {
      if (element.contains(event.target)) return aim.abort();
      event.preventDefault();
      event.stopImmediatePropagation();
    };
    addEventListener('click', judge, { capture: true, signal: aim.signal });
  }
}
