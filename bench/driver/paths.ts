// Where things are.
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const BENCH = fileURLToPath(new URL("..", import.meta.url));
export const ROOT = join(BENCH, "..");
export const CACHE = join(ROOT, ".cache", "bench");
export const RESULTS = join(BENCH, "results");
