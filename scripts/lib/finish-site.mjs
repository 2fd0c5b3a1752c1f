// Names each of a built site's files by its content, and writes its service worker: `node finish-site.mjs FOLDER`.

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** A file comes after all those that it names. Any that is not here names none. */
const NAMERS = ["worker-boot.js", "app.webmanifest", "boot.js"];
const PAGE = "index.html";
const SERVICE_WORKER = "service-worker.js";

/** @param {string | Buffer} content */
function hashOf(content) {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}

/**
 * @param {string} text
 * @param {Map<string, string>} names
 */
function withNames(text, names) {
  return text.replace(/[\w.-]+\.(js|wasm|svg|webmanifest)\b/g, (name) => names.get(name) ?? name);
}

/** @param {string} folder */
export function finishSite(folder) {
  /** @type {Map<string, string>} */
  const names = new Map();
  const plain = readdirSync(folder).filter((name) => ![...NAMERS, PAGE, SERVICE_WORKER].includes(name));
  for (const name of [...plain, ...NAMERS]) {
    const bytes = readFileSync(join(folder, name));
    const content = NAMERS.includes(name) ? withNames(bytes.toString(), names) : bytes;
    const stem = name.slice(0, -extname(name).length).replace(/-[0-9a-f]{8,16}/, "");
    const hashed = `${stem}-${hashOf(content)}${extname(name)}`;
    rmSync(join(folder, name));
    writeFileSync(join(folder, hashed), content);
    names.set(name, hashed);
  }
  const page = withNames(readFileSync(join(folder, PAGE), "utf8"), names).replace(/<meta name="?build[^>]*>/, "");
  const build = hashOf(page);
  writeFileSync(join(folder, PAGE), page.replace("<title>", `<meta name="build" content="${build}"><title>`));
  const source = readFileSync(new URL(`../../web/static/${SERVICE_WORKER}`, import.meta.url), "utf8");
  const files = JSON.stringify([...names.values()]);
  writeFileSync(join(folder, SERVICE_WORKER), source.replace("BUILD_NAME", build).replace('["BUILD_FILES"]', files));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) finishSite(process.argv[2]);
