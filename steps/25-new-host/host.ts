import type { CreateHost, HostReply } from '../../app/shared/step-host.ts';

const createHost: CreateHost = () => {
  return ({ path, serveFile }): HostReply => {
    if (path.endsWith('.html')) {
      const name = path.slice(path.lastIndexOf('/') + 1, -'.html'.length);
      return {
        status: 307,
        headers: { location: name === 'index' ? './' : name },
      };
    }
    const found = [path, `${path}.html`]
      .map((it) => serveFile(it))
      .find(({ status }) => status !== 404);
    const file = found ?? serveFile('./');
    return { ...file, headers: { ...file.headers, vary: 'Accept' } };
  };
};

export default createHost;
