import js from "@eslint/js";
import globals from "globals";

// See site/js/globals.d.ts.
const ours = Object.fromEntries(["Go", "edemForbidden", "edemFail", "edemFailDownload", "edemFailFiles", "edemOutdated"].map((name) => [name, "readonly"]));

export default [
  { ignores: ["dist/", ".cache/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["site/**"], languageOptions: { ecmaVersion: 2022, globals: { ...globals.browser, ...ours } } },
  // Tests run in Node and send functions to the page.
  { ignores: ["site/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
