import type { Reply } from '../server/http/handler.ts';
import { withCors } from './cors.ts';
import { Random } from './random.ts';

const CHART = `<rect width="480" height="200" rx="8" fill="#f3f5f8"/>
<g font-family="sans-serif" font-size="14" fill="#27313d">
<text x="20" y="32" font-weight="bold">Seconds to first map tile (made-up figures)</text>
<text x="20" y="76">Wi-Fi</text><rect x="100" y="60" width="40" height="22" rx="3" fill="#2f9e6e"/>
<text x="20" y="116">3G</text><rect x="100" y="100" width="150" height="22" rx="3" fill="#d99a1c"/>
<text x="20" y="156">One bar</text><rect x="100" y="140" width="320" height="22" rx="3" fill="#d1495b"/>
<text x="148" y="76">1.1</text><text x="258" y="116">4.2</text><text x="428" y="156">9.0</text></g>`;

const SIGNED_FOR_MS = 5 * 60_000;

/**
 * Stands in for `body_html`, and holds only its pictures. A private repository's attachment, at
 * `/user-attachments/assets/ID`, can be loaded only from the signed address that is given here.
 */
export function signedImages(markdown: string, api: string, now: number): string {
  return [...markdown.matchAll(/\/user-attachments\/assets\/([\w-]+)/g)]
    .map(
      ([, id]) => `<img src="${api}/private-user-images/1/2-${id}.svg?jwt=${now + SIGNED_FOR_MS}">`,
    )
    .join('');
}

/** Avatars and `/images/` send CORS headers. `/attachments/`, like some of GitHub's, do not. */
export function answerImage(path: string, query: URLSearchParams, now: number): Reply | null {
  if (path.startsWith('/user-attachments/')) return { status: 404 };
  if (path.startsWith('/private-user-images/')) {
    return Number(query.get('jwt')) > now ? svg(480, 200, CHART) : { status: 404 };
  }
  const avatar = /^\/avatars\/u\/(\d+)$/.exec(path);
  if (avatar) return withCors(svg(70, 70, identicon(Number(avatar[1]))));
  if (/^\/images\/[\w-]+\.svg$/.test(path)) return withCors(svg(480, 200, CHART));
  if (/^\/attachments\/[\w-]+\.svg$/.test(path)) return svg(480, 200, CHART);
  return null;
}

function identicon(seed: number): string {
  const random = new Random(seed);
  const hue = random.below(360);
  let squares = '';
  for (let y = 10; y <= 50; y += 10) {
    for (let x = 10; x <= 30; x += 10) {
      if (random.chance(0.55)) squares += `M${x} ${y}h10v10h-10zM${60 - x} ${y}h10v10h-10z`;
    }
  }
  return `<rect width="70" height="70" fill="hsl(${hue} 60% 92%)"/><path d="${squares}" fill="hsl(${hue} 55% 45%)"/>`;
}

function svg(width: number, height: number, drawing: string): Reply {
  return {
    status: 200,
    headers: { 'content-type': 'image/svg+xml', 'cache-control': 'max-age=300' },
    body: `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">${drawing}</svg>`,
  };
}
