// One server to a workspace. The note on disk only says where to ask: a server that was killed
// leaves its note behind, and process ids are reused.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import * as v from 'valibot';
import { writeFileAtomically } from '../atomic.ts';
import { META_FOLDER, readStored, serialize } from './stored.ts';

const Note = v.object({ port: v.number(), id: v.string() });

const ANSWER_WITHIN_MS = 3000;

/** Notes that the server on `port` has the workspace. Returns the id that it must answer to. */
export async function claimWorkspace(folder: string, port: number): Promise<string> {
  const id = randomUUID();
  await writeFileAtomically(notePath(folder), serialize({ port, id }));
  return id;
}

/** The guide's address, if a server has this workspace now. `rival` tells it that we would too. */
export async function findOwner(
  folder: string,
  { rival = false } = {},
): Promise<string | undefined> {
  const note = await readStored(notePath(folder), Note).catch(() => undefined);
  if (!note) return undefined;
  const query = new URLSearchParams({ id: note.id, folder, ...(rival && { rival: '' }) });
  // Every start asks, and Node takes longer to load `fetch` than to make this whole request.
  const request = get(`http://127.0.0.1:${note.port}/api/owner?${query.toString()}`, {
    signal: AbortSignal.timeout(ANSWER_WITHIN_MS),
  });
  const [answer] = (await once(request, 'response').catch(() => [])) as IncomingMessage[];
  request.destroy();
  return answer?.statusCode === 204 ? `http://localhost:${note.port}/` : undefined;
}

function notePath(folder: string): string {
  return join(folder, META_FOLDER, 'server.json');
}
