import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", ".cache/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["site/**"], languageOptions: { globals: { ...globals.browser, Go: "readonly" } } },
  // Tests run in Node and send functions to the page.
  { ignores: ["site/**"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
