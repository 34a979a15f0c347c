import js from "@eslint/js";
import typescript from "typescript-eslint";

export default [{ ignores: ["build", "peers", "results"] }, js.configs.recommended, ...typescript.configs.recommended];
