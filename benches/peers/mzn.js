// A command line for the WebAssembly build of MiniZinc, in its makers' npm package `minizinc`.
//
//     node mzn.js PACKAGE [--in PATH]... [--out FILE]... -- ARGUMENTS
//
// MiniZinc sees each --in under its base name. Each --out is fetched back by its base name.
const fs = require("fs");
const path = require("path");

const [root, ...words] = process.argv.slice(2);
const dist = path.join(root, "dist");
const split = words.indexOf("--");
const files = {};
const outputs = [];

function add(source, name) {
  if (!fs.statSync(source).isDirectory()) files[name] = fs.readFileSync(source);
  else for (const it of fs.readdirSync(source)) add(path.join(source, it), `${name}/${it}`);
}

for (let at = 0; at < split; at += 2) {
  if (words[at] === "--in") add(words[at + 1], path.basename(words[at + 1]));
  else outputs.push(words[at + 1]);
}

// The build expects to be a web worker.
let handler;
Object.assign(globalThis, {
  require,
  __dirname: dist,
  self: globalThis,
  WorkerGlobalScope() {},
  location: { href: "file:///", pathname: "/" },
  addEventListener: (_, listener) => (handler = listener),
  fetch: async (file) =>
    new Response(fs.readFileSync(String(file)), { headers: { "content-type": "application/wasm" } }),
  postMessage(message) {
    if (message.type === "ready") {
      const outputFiles = outputs.map((it) => path.basename(it));
      handler({ data: { files, args: words.slice(split + 1), outputFiles } });
    } else if (message.type === "exit") {
      fs.writeFileSync(1, message.stdout || "");
      fs.writeFileSync(2, message.stderr || message.message || "");
      for (const output of outputs) {
        const text = message.outputFiles?.[path.basename(output)];
        if (text != null) fs.writeFileSync(output, text);
      }
      process.exit(message.code);
    }
  },
});
(0, eval)(fs.readFileSync(path.join(dist, "minizinc-worker.js"), "utf8"));
handler({ data: { wasmURL: path.join(dist, "minizinc.wasm"), dataURL: path.join(dist, "minizinc.data") } });
