// The timed starts, the warm-up and the rounds.
import { setTimeout as sleep } from "node:timers/promises";
import type { Database } from "./database.js";
import { CONNECTIONS, runLoad } from "./load.js";
import type { Options, RequestName } from "./options.js";
import { progress } from "./progress.js";
import type { Sample, Start } from "./results.js";
import { type Server, start } from "./servers.js";

const WARM_SLICE_SECONDS = 10;

/** Starts and stops each server once a round, with no other running. */
export async function timeStarts(options: Options, database: Database): Promise<Start[]> {
  const starts: Start[] = [];
  for (let round = 1; round <= options.rounds; round++) {
    for (const name of options.servers) {
      const { daemon, startMs } = await start(name, options, database.uri);
      await daemon.stop();
      progress(`Start ${round}/${options.rounds}, ${name}: ${(startMs / 1000).toFixed(1)} s`);
      starts.push({ server: name, round, seconds: startMs / 1000 });
    }
  }
  return starts;
}

/** The first two thirds use two connections, since full load from the start starves the JIT compiler. */
export async function warm(server: Server, options: Options, database: Database): Promise<void> {
  const total = server.name === "mercurius" ? Math.ceil(options.warm / 3) : options.warm;
  for (let done = 0; done < total; done += WARM_SLICE_SECONDS) {
    const connections = done < (total * 2) / 3 ? 2 : CONNECTIONS;
    progress(`Warming ${server.name}: ${done}/${total} s, ${connections} connections`);
    await runLoad(server, "mix", Math.min(WARM_SLICE_SECONDS, total - done), connections);
    await settle(database);
  }
}

/** All rounds of the reads come before those of the write, so that no read pays for its deleted rows. */
export async function runRounds(servers: Server[], options: Options, database: Database): Promise<Sample[]> {
  const samples: Sample[] = [];
  const total = options.rounds * options.requests.length * servers.length;
  await database.flush();
  for (const writes of [false, true]) {
    for (let round = 1; round <= options.rounds; round++) {
      // Each round has another server go first.
      const order = servers.map((_, i) => servers[(i + round - 1) % servers.length]);
      for (const request of options.requests.filter((name) => (name === "create") === writes)) {
        for (const server of order) {
          const sample = await measure(server, request, round, options.seconds, database);
          samples.push(sample);
          progress(
            `${samples.length}/${total}: round ${round}, ${request}, ${server.name}: ${sample.perSecond.toFixed(0)}/s`,
          );
        }
      }
    }
  }
  return samples;
}

async function measure(
  server: Server,
  request: RequestName,
  round: number,
  seconds: number,
  database: Database,
): Promise<Sample> {
  const snapshot = async () => ({
    ...server.daemon.usage(),
    mongoCpuMs: database.daemon.usage().cpuMs,
    ...(await database.counters()),
  });
  const before = await snapshot();
  const load = await runLoad(server, request, seconds);
  const after = await snapshot();
  if (load.requests === 0) throw new Error(`${server.name} answered no ${request} in ${seconds} s; raise --seconds`);
  await settle(database);
  const each = (counter: keyof typeof before) => (after[counter] - before[counter]) / load.requests;
  return {
    server: server.name,
    request,
    round,
    requests: load.requests,
    perSecond: load.requests / load.seconds,
    p99Ms: load.p99Ms,
    serverCpuMs: each("cpuMs"),
    mongoCpuMs: each("mongoCpuMs"),
    commands: each("commands"),
    documents: each("documents"),
    residentMb: after.residentMb,
  };
}

/** Waits for the requests that wrk left unfinished, and deletes what they and the others created. */
async function settle(database: Database): Promise<void> {
  let commands = -1;
  for (let now; (now = (await database.counters()).commands) !== commands; commands = now) await sleep(150);
  await database.deleteCreatedPosts();
}
