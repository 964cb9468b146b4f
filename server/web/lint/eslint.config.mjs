import js from "@eslint/js";
import globals from "globals";

const parsesHtml = ["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
  property,
  message: "Users' text must stay text: build elements with h().",
}));

export default [
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, Chart: "readonly" } },
    rules: {
      curly: "error",
      eqeqeq: "error",
      "max-len": ["error", 100],
      "max-lines-per-function": ["error", { max: 50, skipComments: true, skipBlankLines: true }],
      "no-restricted-properties": ["error", ...parsesHtml],
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
];
