import { toBase64 } from '../platform/base64.ts';

const unquoted = (family: string) => family.replace(/["']/g, '');

function isLoaded({ style }: CSSFontFaceRule): boolean {
  const has = (property: string, value: string) =>
    (style.getPropertyValue(property) || 'normal').replace('400', 'normal') ===
    value.replace('400', 'normal');
  return [...document.fonts].some(
    (face) =>
      face.status === 'loaded' &&
      unquoted(face.family) === unquoted(style.getPropertyValue('font-family')) &&
      has('font-style', face.style) &&
      has('font-weight', face.weight) &&
      style.getPropertyValue('unicode-range') === face.unicodeRange.replace(/^U\+0-10FFFF$/i, ''),
  );
}

async function inlined(rule: CSSFontFaceRule): Promise<string> {
  const [reference, address] = /url\("?([^")]+)"?\)/.exec(rule.cssText) ?? [];
  if (!reference || !address || address.startsWith('data:')) return rule.cssText;
  const response = await fetch(new URL(address, rule.parentStyleSheet?.href ?? location.href));
  const data = toBase64(new Uint8Array(await response.arrayBuffer()));
  return rule.cssText.replace(reference, `url("data:font/woff2;base64,${data}")`);
}

/** A style sheet that carries the page's fonts, for those families that `markup` names. */
export async function embeddedFonts(markup: string): Promise<string> {
  const rules = [...document.styleSheets]
    // A browser extension's sheet may not be read.
    .filter(({ href }) => !href || new URL(href).origin === location.origin)
    .flatMap((sheet) => [...sheet.cssRules])
    .filter((rule) => rule instanceof CSSFontFaceRule)
    .filter(
      (rule) => isLoaded(rule) && markup.includes(unquoted(rule.style.getPropertyValue('font-family'))),
    );
  // Without a font, the picture falls back on the reader's own.
  return (await Promise.all(rules.map((rule) => inlined(rule).catch(() => '')))).join('\n');
}
