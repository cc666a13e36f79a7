// Starts Chromium. Benchmarks import this and server.js, as harness.js belongs to node --test.
import { chromium } from "playwright-core";
import { which } from "./tools.js";

// Every profile would otherwise load the address bar's two pop-ups. The rest are Playwright's own, which this list replaces.
const unwanted = [
  "WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "AimEnabled", "AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose", "HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades", "LensOverlay", "MediaRouter",
  "NetworkTimeServiceQuerying", "OptimizationHints", "PaintHolding", "PreconnectToSearch", "SuppressFullscreenFromUnfocusedView",
  "ThirdPartyStoragePartitioning",
];

/** Launches the chromium on PATH, headless, with WebGL2 in software and none of its own traffic. */
export function launch(...flags) {
  const executablePath = which("chromium");
  if (!executablePath) throw new Error("chromium is not on PATH");
  return chromium.launch({
    executablePath,
    args: [
      "--use-angle=swiftshader",
      "--enable-unsafe-swiftshader",
      "--disable-gpu-compositing", // in software it costs more than compositing without it
      `--disable-features=${unwanted}`,
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      ...flags,
    ],
  });
}
