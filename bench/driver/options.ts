// The command line, which usage.txt describes.
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { ROOT } from "./paths.js";

export const SERVERS = ["baton", "dgs-plain", "dgs-tuned", "mercurius", "floor"] as const;
export const REQUESTS = ["post", "channel", "nested", "first", "deep", "feed", "create"] as const;
export type ServerName = (typeof SERVERS)[number];
export type RequestName = (typeof REQUESTS)[number];
export type Options = ReturnType<typeof parseOptions>;

export function parseOptions(args: string[]) {
  const { values } = parseArgs({
    args,
    options: {
      servers: { type: "string", default: SERVERS.join() },
      requests: { type: "string", default: REQUESTS.join() },
      warm: { type: "string", default: "90" },
      rounds: { type: "string", default: "3" },
      seconds: { type: "string", default: "5" },
      jar: { type: "string" },
      port: { type: "string", default: "8200" },
      serve: { type: "boolean", default: false },
      // These three come from bench/run.
      mongod: { type: "string", default: "mongod" },
      "called-from": { type: "string", default: "." },
      "check-options": { type: "boolean", default: false },
    },
  });
  const jar = values.jar === undefined ? undefined : resolve(values["called-from"], values.jar);
  if (jar !== undefined && !existsSync(jar)) throw new Error(`--jar: there is no file ${jar}`);
  return {
    servers: chosen("servers", values.servers, SERVERS),
    requests: chosen("requests", values.requests, REQUESTS),
    warm: whole("warm", values.warm, 0),
    rounds: whole("rounds", values.rounds, 1),
    seconds: whole("seconds", values.seconds, 1),
    port: whole("port", values.port, 1, 65535 - SERVERS.length),
    jar: jar ?? join(ROOT, "target", "baton.jar"),
    serve: values.serve,
    mongod: values.mongod,
    checkOnly: values["check-options"],
  };
}

function chosen<T extends string>(option: string, text: string, known: readonly T[]): T[] {
  const names = text.split(",");
  const unknown = names.find((name) => !known.includes(name as T));
  if (unknown !== undefined) throw new Error(`--${option} takes ${known.join(", ")}; not "${unknown}"`);
  return known.filter((name) => names.includes(name));
}

function whole(option: string, text: string, least: number, most = 86_400): number {
  if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most) {
    throw new Error(`--${option} takes a whole number from ${least} to ${most}; not "${text}"`);
  }
  return Number(text);
}
