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
