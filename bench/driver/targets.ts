// The ratios that Baton aims for.
import type { RequestName, ServerName } from "./options.js";
import { medianOf, type Results, startSeconds } from "./results.js";

const GRAPHQL_PEERS: ServerName[] = ["dgs-plain", "dgs-tuned", "mercurius"];

export interface Target {
  label: string;
  goal: string;
  ratio: number;
  reached: boolean;
}

/** The targets whose servers and requests were run. */
export function targets(results: Results): Target[] {
  const rate = (server: ServerName, request: RequestName) => medianOf(results, server, request, "perSecond");
  const p99 = (server: ServerName, request: RequestName) => medianOf(results, server, request, "p99Ms");
  const against = (peer: ServerName, request: RequestName, bound: number, note = "") =>
    atLeast(`${request}: requests/s, to ${peer}${note}`, rate("baton", request) / rate(peer, request), bound);

  const peers = GRAPHQL_PEERS.filter((peer) => results.servers.includes(peer));
  const againstFastest = (request: RequestName) => {
    const fastest = peers.toSorted((a, b) => rate(b, request) - rate(a, request))[0];
    const note = peers.length === GRAPHQL_PEERS.length ? " (the fastest GraphQL peer)" : " (the fastest of those run)";
    return [
      against(fastest, request, 1.5, note),
      atMost(`${request}: p99, to ${fastest}`, p99("baton", request) / p99(fastest, request), 1),
    ];
  };
  return [
    ...(["post", "channel", "nested"] as const).flatMap(againstFastest),
    against("dgs-plain", "nested", 3),
    atLeast("deep: requests/s, to Baton's first page", rate("baton", "deep") / rate("baton", "first"), 0.9),
    against("dgs-tuned", "feed", 1),
    against("dgs-tuned", "create", 1),
    atMost("start-up time, to dgs-plain", startSeconds(results, "baton") / startSeconds(results, "dgs-plain"), 1.2),
  ].filter((target) => !Number.isNaN(target.ratio));
}

function atLeast(label: string, ratio: number, bound: number): Target {
  return { label, goal: `at least ${bound}`, ratio, reached: ratio >= bound };
}

function atMost(label: string, ratio: number, bound: number): Target {
  return { label, goal: `at most ${bound}`, ratio, reached: ratio <= bound };
}
