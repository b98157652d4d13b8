import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findChromium, output, run, stop, which } from './system.ts';

export interface Need {
  name: string;
  /** Its package on Debian and Ubuntu. */
  apt: string;
  present(): boolean;
  /** Installed where apt has it, and done without elsewhere. */
  optional?: true;
}

const program = (name: string, apt: string, ...commands: string[]): Need => ({
  name,
  apt,
  present: () => which(...commands) !== undefined,
});

const prefixes = [
  '/usr',
  '/usr/local',
  '/opt/homebrew',
  ...(process.env.CMAKE_PREFIX_PATH?.split(delimiter) ?? []),
];

const library = (name: string, apt: string, header: string): Need => ({
  name,
  apt,
  present: () => prefixes.some((prefix) => existsSync(join(prefix, 'include', header))),
});

const latexPackage = (apt: string, file: string): Need => ({
  name: `LaTeX with ${file}`,
  apt,
  present: () => which('pdflatex') !== undefined && output('kpsewhich', [file]) !== '',
});

const core = [
  program('CMake', 'cmake', 'cmake'),
  program('Make', 'make', 'make'),
  library('PEGTL 3', 'tao-pegtl-dev', 'tao/pegtl.hpp'),
  library('fmt', 'libfmt-dev', 'fmt/format.h'),
  library('RapidJSON', 'rapidjson-dev', 'rapidjson/document.h'),
];

export const forSite = process.env.TRIOS_WASM
  ? []
  : [...core, program('Emscripten', 'emscripten', 'emcmake')];

export const forNative = [
  ...core,
  program('a C++20 compiler', 'g++', 'g++', 'c++'),
  library('CLI11', 'libcli11-dev', 'CLI/CLI.hpp'),
  library('doctest', 'doctest-dev', 'doctest/doctest.h'),
];

export const chromium: Need = {
  name: 'Chromium',
  apt: 'chromium',
  present: () => findChromium() !== undefined,
};

export const forTests: Need[] = [
  ...forSite,
  ...forNative,
  chromium,
  { ...program('Firefox ESR', 'firefox-esr', 'firefox-esr'), optional: true },
  program('Git', 'git', 'git'),
  program('Poppler', 'poppler-utils', 'pdftotext'),
  latexPackage('texlive-latex-base', 'amsmath.sty'),
  latexPackage('texlive-latex-recommended', 'beamer.cls'),
  latexPackage('texlive-pictures', 'pgfmath.sty'),
];

export const forFuzzing: Need[] = [
  ...forNative,
  program('Clang', 'clang', 'clang++'),
  program('Ninja', 'ninja-build', 'ninja'),
  {
    name: 'libFuzzer',
    apt: 'libclang-rt-dev',
    present: () => existsSync(output('clang++', ['--print-runtime-dir']).trim()),
    optional: true,
  },
];

export const forLint = [
  program('clang-format', 'clang-format', 'clang-format'),
  program('clang-tidy', 'clang-tidy', 'clang-tidy'),
];

const isRoot = process.getuid?.() === 0;

function aptGet(...args: string[]): void {
  const command = ['DEBIAN_FRONTEND=noninteractive', 'apt-get', '-q', ...args];
  if (isRoot) run('env', command);
  else run('sudo', ['env', ...command]);
}

const offered = ({ apt }: Need) => /Candidate: \d/.test(output('apt-cache', ['policy', apt]));

function askUser(missing: Need[]): void {
  const required = missing.filter((need) => !need.optional);
  if (required.length === 0) return;
  const packages = required.map(({ apt }) => apt).join(' ');
  stop(
    `Please install ${required.map(({ name }) => name).join(', ')}, then try again.\n` +
      `On Debian or Ubuntu, as root: apt-get install ${packages}`,
  );
}

/** Installs what is missing where apt can, and otherwise names it and stops. */
export function provide(needs: Need[], { sudo = true } = {}): void {
  const missing = [...new Set(needs)].filter((need) => !need.present());
  // An optional package that this system never offers must not cost a password at every run.
  if (missing.every((need) => need.optional && !offered(need))) return;
  if (which('apt-get') && (isRoot || (sudo && which('sudo')))) {
    console.error(
      `Installing with ${isRoot ? '' : 'sudo '}apt-get: ${missing.map(({ apt }) => apt).join(' ')}`,
    );
    aptGet('update');
    const packages = missing.filter((need) => !need.optional || offered(need)).map(({ apt }) => apt);
    aptGet('install', '-y', '--no-install-recommends', ...packages);
  } else {
    askUser(missing);
  }
}
