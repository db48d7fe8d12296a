/** Takes anything that JSON can hold. */
export function compress(value: unknown): Promise<ArrayBuffer> {
  return through(new CompressionStream('deflate'), JSON.stringify(value)).arrayBuffer();
}

export function decompress<T>(bytes: ArrayBuffer): Promise<T> {
  return through(new DecompressionStream('deflate'), bytes).json() as Promise<T>;
}

function through(transform: GenericTransformStream, body: BodyInit): Response {
  return new Response(new Response(body).body?.pipeThrough(transform));
}
