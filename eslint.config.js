import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** The names that tree-sitter gives to a grammar. */
const grammarGlobals = "RustRegex alias choice field grammar optional prec repeat repeat1 seq token";

export default defineConfig(
  globalIgnores(["**/dist/", "**/target/"]),
  {
    files: ["**/*.{ts,mts}"],
    extends: [js.configs.recommended, typescript.configs.strictTypeChecked, typescript.configs.stylisticTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      // The runner awaits these itself.
      "@typescript-eslint/no-floating-promises": [
        "error",
        { allowForKnownSafeCalls: [{ from: "package", package: "node:test", name: ["test", "suite"] }] },
      ],
    },
  },
  {
    files: ["**/*.{js,mjs,cjs}"],
    extends: [js.configs.recommended],
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: "error", "no-unused-vars": ["error", { ignoreRestSiblings: true }] },
  },
  {
    files: ["grammar/grammar.js"],
    languageOptions: { globals: Object.fromEntries(grammarGlobals.split(" ").map((name) => [name, "readonly"])) },
  },
);
