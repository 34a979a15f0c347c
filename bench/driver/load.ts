// Sends load with wrk.
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { range } from "./dataset.js";
import type { RequestName } from "./options.js";
import { BENCH, CACHE } from "./paths.js";
import { ending } from "./processes.js";
import { bodyOf, SERIES } from "./requests.js";
import type { Server } from "./servers.js";

export const CONNECTIONS = 16;
const CALLS_EACH = 2000;

/** One request, or for the warm-up all the chosen ones in turn. */
export type Load = RequestName | "mix";

const fileOf = (load: Load) => join(CACHE, `${load}.calls`);

export function writeCalls(requests: RequestName[]): void {
  const write = (load: Load, names: RequestName[]) => {
    const calls = range(CALLS_EACH).flatMap((n) => names.map((name) => SERIES[name].call(n)));
    writeFileSync(fileOf(load), calls.map((call) => `${call.token}\t${bodyOf(call)}\n`).join(""));
  };
  for (const name of requests) write(name, [name]);
  write("mix", requests);
}

export function wrkArguments(server: Server, load: Load, seconds: number, connections = CONNECTIONS): string[] {
  const script = join(BENCH, "driver", "load.lua");
  return ["-t1", `-c${connections}`, `-d${seconds}s`, "--timeout", "30s", "-s", script, server.url, "--", fileOf(load)];
}

/** Fails if any answer is an error, or any connection breaks. */
export async function runLoad(server: Server, load: Load, seconds: number, connections = CONNECTIONS) {
  const args = wrkArguments(server, load, seconds, connections);
  const { stdout } = await promisify(execFile)("wrk", args, { signal: ending.signal });
  const [summary, example] = stdout.slice(stdout.indexOf('{"requests"')).split("\n");
  const result: { requests: number; seconds: number; p99Ms: number; bad: number; lost: number } = JSON.parse(summary);
  if (result.bad > 0 || result.lost > 0) {
    throw new Error(`${server.name}, ${load}: ${result.bad} bad answers and ${result.lost} socket errors. ${example}`);
  }
  return result;
}
