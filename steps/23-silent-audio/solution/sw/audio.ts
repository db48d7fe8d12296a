export async function answerAudio(request: Request): Promise<Response> {
  try {
    return await fetch(request);
  } catch {
    const whole = await caches.match(request);
    return whole ? partOf(whole, request) : Response.error();
  }
}

/** The part of a whole file that the request's Range header asks for. */
async function partOf(whole: Response, request: Request): Promise<Response> {
  const range = request.headers.get('Range') ?? '';
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(range) ?? [];
  // HTTP allows the whole file as the answer to any other form of the header.
  if (!from && !to) return whole;

  const file = await whole.blob();
  const last = file.size - 1;
  const start = from ? Number(from) : Math.max(file.size - Number(to), 0);
  const end = from && to ? Math.min(Number(to), last) : last;
  if (start > end) {
    const headers = { 'Content-Range': `bytes */${file.size}` };
    return new Response(null, { status: 416, headers });
  }
  return new Response(file.slice(start, end + 1), {
    status: 206,
    headers: {
      'Content-Type': file.type,
      'Content-Length': String(end - start + 1),
      'Content-Range': `bytes ${start}-${end}/${file.size}`,
    },
  });
}
