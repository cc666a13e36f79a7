/** Go's runtime support, which wasm_exec.js defines. */
declare class Go {
  argv: string[];
  env: Record<string, string>;
  exit: (code: number) => void;
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

/** The absolute URL of this release's folder of files, ending in a slash. */
declare var edemAssets: string;

// The rest are defined by trouble.js.

/** The directives of a Content-Security-Policy that have refused one of our files. */
declare var edemForbidden: Set<string>;

/** Shows a problem in place of the progress bar or the app. Without `retry` there is no "Try again". */
declare var edemFail: (message: string, retry?: () => void) => void;

/** Asks the site whether it has a newer release than this page, and if so sends the window "edemoutdated". */
declare var edemOutdated: () => Promise<boolean>;

/** Shows why a download failed. */
declare var edemFailDownload: (error: unknown, retry: () => void) => void;

/** Finds out why one of the page's scripts or style sheets is missing, and shows that. */
declare var edemFailFiles: () => void;
