/**
 * Has the service worker store the whole site. Where that is not allowed (plain HTTP, blocked storage),
 * the site simply needs the network.
 * @param {Record<string, Blob>} [fetched] assets already in hand, by name, which need no second download
 */
export async function keepOffline(fetched = {}) {
  const folder = new URL(".", import.meta.url).href;
  try {
    const cache = await caches.open(folder);
    for (const [name, file] of Object.entries(fetched)) await cache.put(folder + name, new Response(file));
    await navigator.serviceWorker.register(new URL("../../sw.js", folder));
  } catch (error) {
    console.info("EDEM will not work offline:", error);
  }
}
