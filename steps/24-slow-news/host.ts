import type { CreateHost } from '../../app/shared/step-host.ts';

const createHost: CreateHost = () => {
  let edition = 0;
  return ({ path }) => {
    if (path !== 'news') return undefined;
    const body = `<!doctype html><html lang="en"><title>News</title>
      <link rel="stylesheet" href="style.css" />
      <main>
        <h1>Edition ${++edition}</h1>
        <p>The server prints a new edition for every request.</p>
        <p><a href="news?latest">Get the latest</a> or go <a href="./">back</a>.</p>
      </main>`;
    return { type: 'text/html', body };
  };
};

export default createHost;
