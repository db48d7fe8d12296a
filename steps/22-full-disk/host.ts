import type { CreateHost } from '../../app/shared/step-host.ts';

function picture(size: number, hue: number): { type: string; body: string } {
  const body = `<svg xmlns="http://www.w3.org/2000/svg" width="${size}" height="${size}">
    <circle cx="50%" cy="50%" r="50%" fill="hsl(${hue} 65% 50%)" /></svg>`;
  return { type: 'image/svg+xml', body };
}

const createHost: CreateHost = ({ cdn }) => {
  let avatar = 0;
  return ({ method, path }) => {
    if (path === 'config.js') {
      return {
        type: 'text/javascript',
        body: `export const CDN = ${JSON.stringify(cdn)};`,
      };
    }
    if (method === 'POST' && path === 'avatar')
      return { body: `Avatar ${++avatar}` };
    // A page cannot read an opaque picture, so the checks tell avatars apart by their size.
    if (path === '/cdn/avatar.svg')
      return picture(48 + avatar, 220 + avatar * 130);
    const photo = /^\/cdn\/photo-(\d+)\.svg$/.exec(path);
    return photo ? picture(32, Number(photo[1]) * 37) : undefined;
  };
};

export default createHost;
