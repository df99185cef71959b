// A link is `#v1.` and then the work as JSON, in zlib's format, in base64url. A browser sends
// nothing after the `#` to a server.

import { readWork, type Work } from "./work";

const VERSION = 1;
/** A short link can unpack to far more than a page can hold. */
const MOST_BYTES = 8 << 20;
/** Chromium takes no longer address. */
const LONGEST_LINK = 2_000_000;

/** The part from the `#` on, or nothing if the work is too large. */
export async function toFragment(work: Work): Promise<string | undefined> {
  const json = new Blob([JSON.stringify(work)]);
  if (json.size > MOST_BYTES) return undefined;
  const packed: Response = new Response(
    json.stream().pipeThrough(new CompressionStream("deflate")),
  );
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64: string = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const data: string = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return data.length > LONGEST_LINK ? undefined : `#v${VERSION}.${data}`;
}

/** The work, or why there is none, or nothing if this is no link of ours. */
export async function fromFragment(fragment: string): Promise<Work | string | undefined> {
  const start: RegExpExecArray | null = /^#v(\d+)\./.exec(fragment);
  if (!start) return undefined;
  if (Number(start[1]) !== VERSION) return "This link was made by a newer playground.";
  try {
    // A mail program may take the full stop after a link into it.
    const data: string = /^[\w-]*/.exec(fragment.slice(start[0].length))?.[0] ?? "";
    const binary: string = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    const json: string | undefined = await unpack(Uint8Array.from(binary, (c) => c.charCodeAt(0)));
    return json === undefined ? "This link holds more than 8 MiB." : readWork(json);
  } catch {
    return "This link is damaged. It may have been cut short.";
  }
}

async function unpack(bytes: Uint8Array<ArrayBuffer>): Promise<string | undefined> {
  // Each piece is unpacked whole, to as much as a thousand times its size.
  const PIECE = 4096;
  let taken = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(stream): void {
      if (taken < bytes.length) stream.enqueue(bytes.subarray(taken, (taken += PIECE)));
      else stream.close();
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("deflate")).getReader();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  for (let size = 0; size <= MOST_BYTES;) {
    const { done, value } = await reader.read();
    if (done) return new Blob(parts).text();
    parts.push(value);
    size += value.length;
  }
  await reader.cancel();
  return undefined;
}
