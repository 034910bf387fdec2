import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "target"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["www/**"], languageOptions: { globals: globals.browser } },
  // Parts of these run inside the page.
  {
    files: ["benches/**", "tests/**"],
    languageOptions: { globals: { ...globals.browser, congestexp: "readonly" } },
  },
];
