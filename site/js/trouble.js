// Says why the simulator cannot start. This is no module and comes before the style sheets, so that it
// runs where they are refused, and hears of it.
{
  document.documentElement.dataset.scripted = "";

  /** @param {string} id */
  const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
  const parsed = new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  const welcome = parsed.then(() => element("welcome"));
  const assets = new URL(".", /** @type {HTMLScriptElement} */ (document.currentScript).src).href;

  globalThis.edemForbidden = new Set();
  document.addEventListener("securitypolicyviolation", (event) => {
    const ours = event.blockedURI.startsWith(assets) || event.blockedURI === location.origin;
    if (event.disposition === "enforce" && ours) edemForbidden.add(event.effectiveDirective.replace(/-elem$/, ""));
  });

  globalThis.edemFail = async (message, retry) => {
    const screen = await welcome;
    element("app").replaceChildren(screen);
    delete element("app").dataset.ready;
    for (const part of ["progress", "status", "unscripted"]) element(`loading-${part}`).hidden = true;
    element("loading-problem").textContent = message;
    element("loading-retry").hidden = !retry;
    element("loading-retry").onclick = retry ?? null;
  };

  // A page names the folder of its own release, which the next release replaces.
  globalThis.edemOutdated = async () => {
    const folder = /assets\/[^/]+\//;
    const page = await fetch(location.pathname, { cache: "no-cache" }).then((response) => response.text(), () => "");
    const outdated = !assets.endsWith(folder.exec(page)?.[0] ?? "");
    if (outdated) dispatchEvent(new Event("edemoutdated"));
    return outdated;
  };

  globalThis.edemFailDownload = async (error, retry) => {
    await new Promise((resolve) => setTimeout(resolve)); // a policy's report comes a task after its refusal
    const directive = ["script-src", "style-src", "connect-src"].find((name) => edemForbidden.has(name));
    const unreachable = error instanceof TypeError; // what fetch throws when it gets no answer that it may read
    if (location.protocol === "file:") {
      edemFail("The simulator cannot run from a file:// address, as browsers let such pages load no program. Put this folder on a web server, or use the desktop app.");
    } else if (directive) {
      edemFail(`This site's Content-Security-Policy keeps the simulator from loading its own files: ${directive} must allow 'self'.`);
    } else if (unreachable && origin === "null" && navigator.onLine) {
      edemFail("The simulator cannot load its own files in a sandbox without allow-same-origin. Add that, or open it in a tab of its own.");
    } else if (unreachable) {
      edemFail(`The simulator could not be downloaded (${error.message}). Check your connection.`, retry);
    } else if (await edemOutdated()) {
      edemFail("The site has a newer release of EDEM. Try again to load it.", () => location.reload());
    } else {
      edemFail(`The simulator could not be downloaded: ${error instanceof Error ? error.message : error}.`, retry);
    }
  };

  /**
   * Asks for a script or a style sheet again, as the browser does not say what was wrong with it.
   * @param {HTMLScriptElement | HTMLLinkElement} tag
   */
  const inspect = async (tag) => {
    const url = "src" in tag ? tag.src : tag.href;
    const name = url.slice(assets.length);
    const response = await fetch(url, { cache: "reload" });
    if (!response.ok) throw new Error(`the server answered ${response.status} for ${name}`);
    const type = response.headers.get("Content-Type") ?? "no type";
    const wanted = name.endsWith(".css") ? "css" : "javascript";
    if (!type.includes(wanted)) throw new Error(`the server sends ${name} as ${type}, and must send it as text/${wanted}`);
  };

  globalThis.edemFailFiles = async () => {
    await parsed;
    const tags = /** @type {NodeListOf<HTMLLinkElement>} */ (document.querySelectorAll("script[src], link[rel=stylesheet], link[rel=modulepreload]"));
    const ours = [...tags].filter((tag) => (tag.getAttribute("src") ?? tag.getAttribute("href"))?.startsWith("assets/"));
    const error = await Promise.all(ours.map(inspect)).then(() => new Error("one of its files did not arrive"), (error) => error);
    edemFailDownload(error, () => location.reload());
  };

  // The loader reports its own troubles, but not that it never arrived. Scripts that a host adds are not ours.
  addEventListener("error", ({ target }) => target instanceof HTMLScriptElement && target.src === `${assets}loader.js` && edemFailFiles(), true);
}
