// A plain static server on loopback: `node serve.mjs FOLDER PORT [PREFIX]`. It compresses, as a host would.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};
/** @type {Map<string, Buffer>} */
const packedFiles = new Map();

/**
 * Serves `folder` under `prefix`. Gives its address, and the size of each body sent. A taken port gives way to a free one.
 * @param {string} folder
 * @param {number} port
 * @param {string} prefix
 * @param {number} bytesPerSecond the speed of a line that all responses share, to imitate a slow connection
 * @returns {Promise<{ url: string, sent: number[], close: () => void }>}
 */
export function serve(folder, port, prefix = "/", bytesPerSecond = Infinity) {
  let lineIsFreeAt = 0;
  /** @type {number[]} */
  const sent = [];
  const server = createServer(async (request, response) => {
    const path = normalize((request.url ?? "/").split("?")[0]);
    const file = join(folder, path.slice(prefix.length) || "index.html");
    const body = path.startsWith(prefix) ? await readFile(file).catch(() => null) : null;
    if (!body) return response.writeHead(404).end("Not found");
    const isHashed = /-[0-9a-f]{16}\.\w+$/.test(file);
    const takesGzip = /\bgzip\b/.test(String(request.headers["accept-encoding"]));
    response.writeHead(200, {
      "content-type": TYPES[extname(file)] ?? "text/plain",
      "cache-control": isHashed ? "max-age=31536000, immutable" : "no-cache",
      vary: "accept-encoding",
      ...(takesGzip ? { "content-encoding": "gzip" } : {}),
    });
    const packed = takesGzip ? (packedFiles.get(file) ?? gzipSync(body)) : body;
    if (isHashed && takesGzip) packedFiles.set(file, packed);
    lineIsFreeAt = Math.max(lineIsFreeAt, performance.now()) + (1e3 * packed.length) / bytesPerSecond;
    if (bytesPerSecond < Infinity) await sleep(lineIsFreeAt - performance.now());
    sent.push(packed.length);
    return response.end(packed);
  });
  return new Promise((resolve) => {
    server.once("error", () => server.listen(0, "127.0.0.1"));
    server.once("listening", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      resolve({
        url: `http://127.0.0.1:${address.port}${prefix}`,
        sent,
        close: () => server.close().closeAllConnections(),
      });
    });
    server.listen(port, "127.0.0.1");
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [folder, port, prefix] = process.argv.slice(2);
  console.log(`p-adic Workbench is at ${(await serve(folder, Number(port), prefix)).url}`);
}
