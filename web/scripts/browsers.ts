import { homedir } from 'node:os';
import { join } from 'node:path';
import { output, succeeds, whichAll } from './system.ts';

const macApplication = (name: string, program = name) =>
  ['/', homedir()].map((home) => join(home, 'Applications', `${name}.app`, 'Contents/MacOS', program));

/** Ubuntu's packages for both browsers leave scripts that only tell how to install a snap. */
const firstThatRuns = (paths: string[]) => paths.find((path) => output(path, ['--version']) !== '');

/** It has no windows or toolbars to make for each visitor, so tests take far less time in it. */
export const findHeadlessShell = () =>
  firstThatRuns(whichAll('chromium-headless-shell', 'chrome-headless-shell'));

export function findChromium(): string | undefined {
  if (process.env.CHROMIUM) return firstThatRuns([...whichAll(process.env.CHROMIUM), process.env.CHROMIUM]);
  return (
    findHeadlessShell() ??
    firstThatRuns([
      ...whichAll('chromium', 'google-chrome', 'google-chrome-stable', 'chromium-browser'),
      ...macApplication('Google Chrome'),
      ...macApplication('Chromium'),
    ])
  );
}

export const findFirefox = () =>
  firstThatRuns([...whichAll('firefox-esr'), ...macApplication('Firefox', 'firefox')]);

/** Safari's engine has a WebDriver on Linux, and needs a display. */
export const hasWebKit = () => succeeds('WebKitWebDriver', ['--help']) && succeeds('xvfb-run', ['--help']);
