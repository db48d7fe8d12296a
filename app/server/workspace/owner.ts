// Only one server may use a workspace. A lock file would outlive a server that is killed, so the
// file only records a port, and a second server asks that port whether the first is still there.
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import * as v from 'valibot';
import { metaPath, readStored, writeStored } from './stored.ts';

const FILE = 'server.json';
const ServerRecord = v.object({ port: v.number(), id: v.string() });

const ANSWER_WITHIN_MS = 3000;

/** Records that the server on `port` has the workspace. Returns the id that others will ask for. */
export async function claimWorkspace(folder: string, port: number): Promise<string> {
  const id = randomUUID();
  await writeStored(metaPath(folder, FILE), { port, id });
  return id;
}

/** The guide's address, if a server has this workspace now. `isStarting` lets it warn its guide. */
export async function findOwner(
  folder: string,
  { isStarting = false } = {},
): Promise<string | undefined> {
  const record = await readStored(metaPath(folder, FILE), ServerRecord).catch(() => undefined);
  if (!record) return undefined;
  const query = new URLSearchParams({ id: record.id, folder, ...(isStarting && { rival: '' }) });
  // Every start asks, and Node takes longer to load `fetch` than to make this whole request.
  const request = get(`http://127.0.0.1:${record.port}/api/owner?${query.toString()}`, {
    signal: AbortSignal.timeout(ANSWER_WITHIN_MS),
  });
  const [answer] = (await once(request, 'response').catch(() => [])) as IncomingMessage[];
  request.destroy();
  return answer?.statusCode === 204 ? `http://localhost:${record.port}/` : undefined;
}
