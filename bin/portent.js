#!/usr/bin/env node
// The `portent` command. SQLite's binding needs Node 22 or later, so an older Node hands over to the bundled one.
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import module from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @returns {string | undefined} */
function bundledNode() {
  try {
    const folder = dirname(module.createRequire(import.meta.url).resolve("node/package.json"));
    return ["node", "node.exe"].map((name) => join(folder, "bin", name)).find(existsSync);
  } catch {
    return undefined;
  }
}

/** @param {string} message @returns {never} */
function refuse(message) {
  console.error(message);
  process.exit(2);
}

/** @param {string} node @returns {void} */
function handOver(node) {
  // Node reads extra certificates as it starts, which takes longer than a small job. Only fetching Electron needs them.
  const env = process.argv[2] === "run" ? { ...process.env, NODE_EXTRA_CA_CERTS: undefined } : process.env;
  const child = spawn(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    env: { ...env, PORTENT_HANDED_OVER: "1" },
    stdio: ["inherit", "inherit", "inherit", "ipc"],
  });
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"]))
    process.on(signal, () => child.kill(signal));
  child.on("exit", (code) => process.exit(code ?? 1));
}

/** SIGKILL cannot be passed on, but it closes the channel to the parent. @returns {void} */
function endWithParent() {
  delete process.env.PORTENT_HANDED_OVER;
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  if (!process.connected) process.exit(1);
  process.channel?.unref();
}

const cli = new URL("../dist/cli.js", import.meta.url);
if (!existsSync(cli)) refuse("Portent has not been built yet. Run `npm run build` in its folder.");

if (Number.parseInt(process.versions.node) >= 24) {
  if (process.env.PORTENT_HANDED_OVER) endWithParent();
  module.enableCompileCache();
  await import(cli.href);
} else {
  handOver(
    bundledNode() ??
      refuse(
        "Portent needs Node 24, and its own copy is missing. Install Node 24, or reinstall with install scripts allowed.",
      ),
  );
}
