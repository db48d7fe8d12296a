import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium, type LaunchOptions } from 'playwright-core';
import { UserError } from './user-error.ts';

const MAC_FOLDERS = ['/Applications', join(homedir(), 'Applications')];

/** Even headless, Chromium prepares the address bar's pop-ups, which costs a second a profile. */
const UNUSED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'InitialWebUI',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
  'MediaRouter',
  'OptimizationHints',
];

/**
 * How to start a headless browser. No name but localhost resolves, so a run stays on this
 * machine. `mappings` are further resolver rules, which point a name at loopback.
 */
export function launchOptions({
  mappings = [],
  featuresOff = [],
  args = [],
}: Partial<Record<'mappings' | 'featuresOff' | 'args', string[]>> = {}): LaunchOptions {
  const rules = [...mappings, 'MAP * ~NOTFOUND', 'EXCLUDE localhost', 'EXCLUDE 127.0.0.1'];
  return {
    executablePath: requireBrowser(),
    args: [
      `--host-resolver-rules=${rules.join(', ')}`,
      `--disable-features=${[...UNUSED_FEATURES, ...featuresOff].join()}`,
      '--no-proxy-server',
      '--disable-gpu',
      ...args,
    ],
  };
}

/** An installed Chrome, Edge or Chromium, or else the one that Playwright has downloaded. */
export function findBrowser(): string | undefined {
  const chosen = process.env.CODELAB_BROWSER;
  if (!chosen)
    return [...usualPlaces(), chromium.executablePath()].find((path) => existsSync(path));
  if (existsSync(chosen)) return chosen;
  throw new UserError(
    `CODELAB_BROWSER is ${chosen}, which does not exist. Correct it, or unset it to search.`,
  );
}

export function requireBrowser(): string {
  const browser = findBrowser();
  if (browser) return browser;
  throw new UserError(
    'No Chrome, Edge or Chromium was found. Install one, or set CODELAB_BROWSER to its path.',
  );
}

/** Firefox can take the course, though no command drives it. */
export function findFirefox(): string | undefined {
  const { CODELAB_FIREFOX, PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  const places = [
    ...within(PATH.split(delimiter), ['firefox-esr', 'firefox']),
    ...within([PROGRAMFILES, LOCALAPPDATA], ['Mozilla Firefox/firefox.exe']),
    ...within(MAC_FOLDERS, ['Firefox.app/Contents/MacOS/firefox']),
  ];
  return (CODELAB_FIREFOX ? [CODELAB_FIREFOX] : places).find((path) => existsSync(path));
}

function usualPlaces(): string[] {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  if (process.platform === 'win32') {
    const roots = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA];
    return within(roots, [
      'Google/Chrome/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
      'Chromium/Application/chrome.exe',
    ]);
  }
  if (process.platform === 'darwin') {
    const apps = ['Google Chrome', 'Microsoft Edge', 'Chromium'];
    const programs = apps.map((app) => `${app}.app/Contents/MacOS/${app}`);
    return within(MAC_FOLDERS, programs);
  }
  const names = ['google-chrome', 'chromium', 'chromium-browser', 'microsoft-edge'];
  return within(PATH.split(delimiter), names);
}

function within(folders: (string | undefined)[], programs: string[]): string[] {
  return programs.flatMap((program) =>
    folders.flatMap((folder) => (folder ? [join(folder, program)] : [])),
  );
}
