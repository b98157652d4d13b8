/** The tools and libraries that each task needs. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findChromium, findFirefox, findHeadlessShell } from './browsers.ts';
import { output, succeeds } from './system.ts';

export interface Need {
  name: string;
  /** Its package on Debian and Ubuntu. */
  apt: string;
  /** Its formula or cask in Homebrew. */
  brew?: string;
  present(): boolean;
  /** Installed where apt has it, and done without elsewhere. */
  optional?: true;
}

type Packages = Pick<Need, 'apt' | 'brew'>;

const both = (name: string): Packages => ({ apt: name, brew: name });

/** A program counts only if it runs: a Mac has stand-ins for compilers that it has not installed. */
const program = (name: string, command: string, packages: Packages, flag = '--version'): Need => ({
  name,
  ...packages,
  present: () => succeeds(command, [flag]),
});

const prefixes = [
  ...(process.env.CMAKE_PREFIX_PATH?.split(delimiter) ?? []),
  process.env.HOMEBREW_PREFIX ?? '/opt/homebrew',
  '/usr/local',
  '/usr',
];

/** Versions are for core/dependencies.cmake to judge, so that a build without npm is told of them too. */
const library = (name: string, header: string, packages: Packages): Need => ({
  name,
  ...packages,
  present: () => prefixes.some((prefix) => existsSync(join(prefix, 'include', header))),
});

const latexPackage = (apt: string, file: string): Need => ({
  name: `LaTeX with ${file}`,
  apt,
  brew: 'mactex-no-gui',
  present: () => succeeds('pdflatex', ['--version']) && output('kpsewhich', [file]) !== '',
});

export const forCore: Need[] = [
  program('CMake', 'cmake', both('cmake')),
  program('Ninja', 'ninja', { apt: 'ninja-build', brew: 'ninja' }),
  // Homebrew has only PEGTL 4. Where 3 is missing, CMake fetches it.
  { ...library('PEGTL', 'tao/pegtl.hpp', { apt: 'tao-pegtl-dev' }), optional: true },
  library('fmt', 'fmt/format.h', { apt: 'libfmt-dev', brew: 'fmt' }),
  library('RapidJSON', 'rapidjson/writer.h', { apt: 'rapidjson-dev', brew: 'rapidjson' }),
];

export const forSite = process.env.TRIOS_WASM
  ? []
  : [...forCore, program('Emscripten', 'em++', both('emscripten'))];

export const forNative = [
  ...forCore,
  program('a C++20 compiler', process.env.CXX ?? 'c++', { apt: 'g++' }),
  library('CLI11', 'CLI/CLI.hpp', { apt: 'libcli11-dev', brew: 'cli11' }),
  library('doctest', 'doctest/doctest.h', { apt: 'doctest-dev', brew: 'doctest' }),
];

export const forChromium: Need[] = [
  {
    name: 'Chromium or Chrome (or set CHROMIUM to its path)',
    apt: 'chromium',
    brew: 'google-chrome',
    present: () => findChromium() !== undefined,
  },
  {
    name: 'Chromium’s headless shell',
    apt: 'chromium-headless-shell',
    present: () => Boolean(process.env.CHROMIUM ?? findHeadlessShell()),
    optional: true,
  },
];

export const forFirefox: Need[] = [
  { name: 'Firefox ESR', apt: 'firefox-esr', present: () => findFirefox() !== undefined, optional: true },
];

export const forWebKit: Need[] = [
  program('WebKit’s WebDriver', 'WebKitWebDriver', { apt: 'webkit2gtk-driver' }, '--help'),
  program('Xvfb', 'xvfb-run', { apt: 'xvfb' }, '--help'),
  program('xauth', 'xauth', { apt: 'xauth' }, '-V'),
].map((need) => ({ ...need, optional: true }));

export const forCache: Need[] = [{ ...program('ccache', 'ccache', both('ccache')), optional: true }];

export const forSpin = [program('SPIN', 'spin', both('spin'), '-V')];

export const forGit = [program('Git', 'git', both('git'))];

export const forGo = [program('Go', 'go', { apt: 'golang-go', brew: 'go' }, 'version')];

export const forPdf = [program('Poppler', 'pdftotext', { apt: 'poppler-utils', brew: 'poppler' }, '-v')];

export const forPandoc = [program('Pandoc', 'pandoc', both('pandoc'))];

export const forLatex = [
  latexPackage('texlive-latex-base', 'amsmath.sty'),
  latexPackage('texlive-latex-recommended', 'beamer.cls'),
  latexPackage('texlive-pictures', 'pgfmath.sty'),
];

export const forFuzzing: Need[] = [
  ...forNative,
  program('Clang', 'clang++', { apt: 'clang', brew: 'llvm' }),
  {
    name: 'libFuzzer',
    apt: 'libclang-rt-dev',
    present: () => existsSync(output('clang++', ['--print-runtime-dir']).trim()),
    optional: true,
  },
];

export const forFormat = [program('clang-format', 'clang-format', both('clang-format'))];

export const forTidy = [program('clang-tidy', 'clang-tidy', { apt: 'clang-tidy', brew: 'llvm' })];
