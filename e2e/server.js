// A deliberately plain file server: no compression, no caching headers, and no idea what WASM is.
import { once } from "node:events";
import fs from "node:fs/promises";
import http from "node:http";
import path from "node:path";
import { root } from "./tools.js";

export const siteDir = path.resolve(root, process.env.EDEM_SITE ?? "dist/site");

const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".png": "image/png", ".svg": "image/svg+xml" };

/**
 * Serves a folder on loopback until close(). The result has `url`, `log` (a {path, status, bytes} for each
 * answer, headers included) and two fields that a test may change at any time: `dir`, and
 * `intercept(path, response, file)`, which returns true if it has answered by itself.
 */
export async function serve({ dir = siteDir, base = "/", intercept } = {}) {
  const site = { dir, intercept, log: [] };
  const server = http.createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const { socket } = request;
    const before = socket.bytesWritten;
    response.on("finish", () => site.log.push({ path: pathname, status: response.statusCode, bytes: socket.bytesWritten - before }));

    const name = pathname.slice(base.length).replace(/(^|\/)$/, "$1index.html");
    const file = pathname.startsWith(base) ? await fs.readFile(path.join(site.dir, name)).catch(() => null) : null;
    if (await site.intercept?.(pathname, response, file)) return;
    if (!file) return response.writeHead(404).end("not found");
    response.writeHead(200, { "Content-Type": types[path.extname(name)] ?? "application/octet-stream", "Content-Length": file.length });
    response.end(file);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  server.unref(); // a failed test may never get to close it
  site.url = `http://127.0.0.1:${server.address().port}${base}`;
  site.close = () => {
    server.close();
    server.closeAllConnections();
  };
  return site;
}
