import type { CreateHost } from '../../app/shared/step-host.ts';

const RATE = 8000;
const SECONDS = 60;
const HEADER_BYTES = 44;

/** A minute of quiet 8-bit sound, whose pitch rises every ten seconds. */
function recording(): Uint8Array {
  const samples = RATE * SECONDS;
  const wav = new Uint8Array(HEADER_BYTES + samples);
  const view = new DataView(wav.buffer);
  const words = { 0: 'RIFF', 8: 'WAVEfmt ', 36: 'data' };
  for (const [at, word] of Object.entries(words))
    wav.set(new TextEncoder().encode(word), Number(at));
  // The two sizes, the format's length, the sample rate and the bytes per second.
  const longs = { 4: wav.length - 8, 40: samples, 16: 16, 24: RATE, 28: RATE };
  for (const [at, value] of Object.entries(longs))
    view.setUint32(Number(at), value, true);
  // Uncompressed, one channel, one byte for each sample, of eight bits.
  const shorts = { 20: 1, 22: 1, 32: 1, 34: 8 };
  for (const [at, value] of Object.entries(shorts))
    view.setUint16(Number(at), value, true);

  for (let index = 0; index < samples; index++) {
    const pitch = 221 + 56 * Math.floor(index / RATE / 10);
    wav[HEADER_BYTES + index] =
      128 + 16 * Math.sin((2 * Math.PI * pitch * index) / RATE);
  }
  return wav;
}

const createHost: CreateHost = () => {
  const body = recording();
  return ({ path }) =>
    path === 'talk.wav' ? { type: 'audio/wav', body } : undefined;
};

export default createHost;
