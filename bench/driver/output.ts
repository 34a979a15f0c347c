// Puts a run's figures beside the facts of its machine, and writes them out.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, totalmem } from "node:os";
import { join } from "node:path";
import { chart } from "./chart.js";
import { CONNECTIONS } from "./load.js";
import type { Options } from "./options.js";
import { RESULTS } from "./paths.js";
import { progress } from "./progress.js";
import { report } from "./report.js";
import { DOCUMENTS } from "./requests.js";
import type { Results, Sample, Start } from "./results.js";
import { targets } from "./targets.js";

export function publish(options: Options, mongodb: string, starts: Start[], samples: Sample[]): void {
  const { servers, requests, warm, rounds, seconds } = options;
  const results: Results = {
    date: new Date().toISOString(),
    machine: {
      cpu: cpus()[0].model,
      cores: availableParallelism(),
      memoryGb: Math.round(totalmem() / 2 ** 30),
      java: execFileSync("java", ["--version"], { encoding: "utf8" }).split("\n")[0],
      node: process.versions.node,
      mongodb,
    },
    method: { connections: CONNECTIONS, warm, rounds, seconds },
    servers,
    requests,
    documents: DOCUMENTS,
    starts,
    samples,
  };
  const markdown = report(results);
  const stem = join(RESULTS, results.date.slice(0, 19).replaceAll(":", "-"));
  mkdirSync(RESULTS, { recursive: true });
  writeFileSync(`${stem}.json`, JSON.stringify({ ...results, targets: targets(results) }, null, 2) + "\n");
  writeFileSync(`${stem}.svg`, chart(results));
  writeFileSync(`${stem}.md`, markdown);
  console.log(markdown);
  progress(`Wrote ${stem}.json, .svg and .md`);
}
