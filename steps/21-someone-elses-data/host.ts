import type { CreateHost } from '../../app/shared/step-host.ts';

// These people are made up.
const PEOPLE = {
  ada: { name: 'Ada Example', pay: '4,100' },
  ben: { name: 'Ben Sample', pay: '3,900' },
};

const createHost: CreateHost = () => {
  let person = PEOPLE.ada;
  return ({ method, path, body }) => {
    if (method === 'POST' && path === 'session') {
      person = body === 'ben' ? PEOPLE.ben : PEOPLE.ada;
      return { body: 'Signed in' };
    }
    if (path === 'api/profile') {
      const headers = { 'cache-control': 'private, no-cache' };
      return {
        type: 'application/json',
        headers,
        body: JSON.stringify({ name: person.name }),
      };
    }
    // As on many real sites, nothing marks this page as private.
    if (path === 'payslip') {
      const page = `<!doctype html><html lang="en"><title>Payslip</title>
        <link rel="stylesheet" href="style.css" />
        <main><h1>Payslip</h1><p>${person.name} was paid ${person.pay}.</p><a href="./">Back</a></main>`;
      return { type: 'text/html', body: page };
    }
    return undefined;
  };
};

export default createHost;
