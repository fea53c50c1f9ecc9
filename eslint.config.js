import js from "@eslint/js";
import globals from "globals";

const parsesMarkup = ["innerHTML", "outerHTML", "insertAdjacentHTML", "setHTMLUnsafe", "write"];

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      curly: "error",
      eqeqeq: "error",
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-irregular-whitespace": ["error", { skipStrings: true, skipTemplates: true }],
      "no-restricted-properties": [
        "error",
        ...parsesMarkup.map(property => ({ property, message: "A telegram's text must stay text. Use dom.js." })),
      ],
      "prefer-const": "error",
    },
  },
  {
    // The two overlays, and all that they import, run in Chromium 71.
    files: ["**/captions.js", "**/map.js", "**/coasts.js", "**/dom.js", "**/stream.js"],
    languageOptions: { ecmaVersion: 2018 },
  },
];
