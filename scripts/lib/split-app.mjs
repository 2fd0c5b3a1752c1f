// Cuts the built app in two, so that the grid need not wait for the other pages: `node split-app.mjs FOLDER`.
//
// A function moves to `rest.wasm` if its name is in `LATER`, or if only such functions call it. Where the first part
// still refers to one, a stub asks `rest.js` for the second part and then calls it through a table. So the list decides
// only the sizes: the app behaves the same whatever it holds. Binaryen's own `wasm-split` is not in its npm package.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** The modules that the Sudoku page does not run until a file is opened. */
const LATER = [
  /padic_web::pages::(alldiff|csp|frame)::/,
  /padic_web::components::(editor|evaluator|fit)::/,
  /padic_web::state::opening::/,
  /padic_web::browser::language_model::/,
  /padic_core::read::(alldiff|cursor|detect|dimacs|edges|frame|logic|numbers|plan|samples|table)::/,
  /padic_core::compile::(clauses|graph)::/,
  /padic_core::read::problem::Problem>::read_text/,
];
/** A smaller function is not worth its stub, and the compiler may have merged it with a twin from another module. */
const FEWEST_LINES = 60;
const FEATURES = ["bulk-memory", "bulk-memory-opt", "multivalue", "mutable-globals", "nontrapping-float-to-int"]
  .concat("reference-types", "sign-ext", "simd")
  .map((feature) => `--enable-${feature}`);

const NAME = String.raw`\$(?:"(?:[^"\\]|\\.)*"|[^\s()]+)`;
const NAMES = new RegExp(NAME, "g");
const CALLS = new RegExp(String.raw`\(call (${NAME})`, "g");

/**
 * @typedef {object} Func
 * @property {string} name
 * @property {string} signature
 * @property {string} text Empty for an import.
 * @property {string[]} calls
 */

/**
 * A module in Binaryen's text form, where each field starts a line with one space.
 * @param {string} text
 */
function parse(text) {
  const [, ...fields] = text.slice(0, text.lastIndexOf("\n)")).split(/\n(?= \()/);
  /** @type {Map<string, Func>} */
  const functions = new Map();
  for (const field of fields) {
    const [, name, rest] = field.match(new RegExp(String.raw`^ (?:\(import .*?)?\(func (${NAME})(.*)`)) ?? [];
    if (name === undefined) continue;
    const signature = (rest.match(/\((param|result) [^()]*\)/g) ?? []).join(" ");
    const calls = [...field.matchAll(CALLS)].map((call) => call[1]);
    functions.set(name, { name, signature, calls, text: field.startsWith(" (func") ? field : "" });
  }
  /** @param {string} kind */
  const all = (kind) => fields.filter((field) => field.startsWith(` (${kind} `));
  return { functions, all, declarations: fields.filter((field) => !field.startsWith(" (func ")) };
}

/** @param {Func} func */
function isLater({ name, text }) {
  const plain = name.replace(/\[[0-9a-f]+\]/g, "");
  return LATER.some((module) => module.test(plain)) && text.split("\n").length >= FEWEST_LINES;
}

/**
 * What `roots` lead to, without going past any function that `isEnd`.
 * @param {Map<string, Func>} functions
 * @param {string[]} roots
 * @param {(func: Func) => boolean} isEnd
 */
function reached(functions, roots, isEnd) {
  const names = new Set(roots);
  for (const name of names) {
    const func = functions.get(name);
    if (func && !isEnd(func)) for (const called of func.calls) names.add(called);
  }
  return names;
}

/**
 * Slot 0 of the table holds the call to `rest.js`.
 * @param {Func} func
 * @param {number} slot
 */
function stub({ name, signature }, slot) {
  const parameters = (signature.match(/\(param /g) ?? []).map((_, place) => `(local.get ${place})`);
  const unnamed = signature.replace(NAMES, "");
  const call = `(call_indirect $later ${unnamed} ${parameters.join(" ")} (i32.const ${slot}))`;
  return `(func ${name} ${signature} (call_indirect $later (i32.const 0)) ${call})`;
}

/**
 * What the second part borrows from the first, each as a kind, a name and a type.
 * @param {ReturnType<typeof parse>} module
 * @param {Func[]} moved
 */
function borrowings({ functions, all }, moved) {
  const own = new Set(moved.map((func) => func.name));
  const called = new Set(moved.flatMap((func) => func.calls));
  const shared = [...functions.values()].filter((func) => called.has(func.name) && !own.has(func.name));
  const state = ["memory", "table", "global"].flatMap((kind) =>
    all(kind).map((field) => {
      const [, name, type] = field.match(/^ \(\w+ (\S+) (\(mut \w+\)|[^()]*)/) ?? [];
      return { kind, name, type };
    }),
  );
  return [...state, ...shared.map(({ name, signature }) => ({ kind: "func", name, type: signature }))];
}

/**
 * @param {string} text
 * @returns {[string, string]}
 */
function split(text) {
  const module = parse(text);
  const { functions, all, declarations } = module;
  const roots = ["export", "elem", "start"].flatMap(all).flatMap((field) => field.match(NAMES) ?? []);
  const named = reached(functions, roots, isLater);
  const defined = [...functions.values()].filter((func) => func.text !== "");
  const kept = defined.filter((func) => named.has(func.name) && !isLater(func));
  const stubbed = defined.filter((func) => named.has(func.name) && isLater(func));
  const moved = defined.filter((func) => !named.has(func.name) || isLater(func));
  const borrowed = borrowings(module, moved);
  const table = `$later ${stubbed.length + 1} funcref`;
  const first = [
    ...declarations,
    `(table ${table}) (export "later" (table $later))`,
    ...borrowed.map(({ kind, name }, number) => `(export "${number}" (${kind} ${name}))`),
    ...kept.map((func) => func.text),
    ...stubbed.map((func, place) => stub(func, place + 1)),
  ];
  const second = [
    ...all("type"),
    ...borrowed.map(({ kind, name, type }, number) => `(import "app" "${number}" (${kind} ${name} ${type}))`),
    `(import "app" "later" (table ${table}))`,
    `(elem (table $later) (i32.const 1) func ${stubbed.map((func) => func.name).join(" ")})`,
    ...moved.map((func) => func.text),
  ];
  return [`(module\n${first.join("\n")}\n)`, `(module\n${second.join("\n")}\n)`];
}

const folder = process.argv[2];
const app = readdirSync(folder).find((name) => /^app.*\.wasm$/.test(name));
if (app === undefined) throw new Error(`${folder} holds no built app`);
const scratch = mkdtempSync(join(tmpdir(), "split-app-"));
const text = join(scratch, "module.wat");
execFileSync("wasm-dis", [join(folder, app), "-o", text]);
const [first, second] = split(readFileSync(text, "utf8"));
for (const [name, part] of [
  [app, first],
  ["rest.wasm", second],
]) {
  writeFileSync(text, part);
  execFileSync("wasm-as", [text, ...FEATURES, "-o", join(folder, name)]);
}
rmSync(scratch, { recursive: true });
