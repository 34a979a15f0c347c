// Checks that the servers give the same answers, refuse the same callers and store the same rows.
import { isDeepStrictEqual } from "node:util";
import { CREATED, type Database } from "./database.js";
import * as data from "./dataset.js";
import { REQUESTS } from "./options.js";
import { type Call, createPost, readChannel, readFeed, readPost, SERIES } from "./requests.js";
import { send, type Server } from "./servers.js";
import { issue } from "./tokens.js";

const SAMPLES = 5;

/** What a call must come to, so that servers cannot agree by all failing. */
type Outcome = "rows" | "nothing" | "HTTP 401" | "BAD_REQUEST" | "NOT_FOUND" | "PERMISSION_DENIED";
type Case = [label: string, call: Call, expected: Outcome];

/** Fails at the first difference, and otherwise returns the number of calls compared. */
export async function checkAgreement(servers: Server[], database: Database): Promise<number> {
  const cases = [...measuredCases(), ...ruleCases(), ...tokenCases()];
  for (const [label, call, expected] of cases) {
    let reference: object | undefined;
    for (const server of servers) {
      const seen = await observe(server, call, database);
      if (seen.outcome !== expected) {
        throw new Error(`${label}: expected ${expected}, but ${server.name} gave ${JSON.stringify(seen)}`);
      }
      reference ??= seen;
      if (!isDeepStrictEqual(seen, reference)) {
        const answers = `${servers[0].name}: ${JSON.stringify(reference)}\n${server.name}: ${JSON.stringify(seen)}`;
        throw new Error(`${label}: the answers differ.\n${answers}`);
      }
    }
  }
  return cases.length;
}

function measuredCases(): Case[] {
  return REQUESTS.flatMap((name) =>
    data.range(SAMPLES).map((n): Case => [`${name} ${n}`, SERIES[name].call(n), "rows"]),
  );
}

function ruleCases(): Case[] {
  const [owner, admin, member] = data.range(3, data.ownerOf(0));
  const outsider = data.ownerOf(1) + 2;
  const big = data.BIG_CHANNEL;
  const unjoined = (user: number, open: boolean) =>
    first(data.CHANNELS, (channel) => data.isOpen(channel) === open && !data.membersOf(channel).includes(user));
  const draft = first(data.POSTS, (post) => data.channelOf(post) === big && data.isDraft(post));
  const otherReader = data.authorOf(draft) === member ? admin : member;

  const standings: [string, number, number, Outcome, Outcome][] = [
    ["a member", member, big, "rows", "rows"],
    ["the owner", owner, big, "rows", "rows"],
    ["an outsider", outsider, big, "nothing", "NOT_FOUND"],
    ["a former member", data.FORMER_MEMBER, big, "nothing", "NOT_FOUND"],
    ["not joined, open", member, unjoined(member, true), "nothing", "PERMISSION_DENIED"],
    ["not joined, private", member, unjoined(member, false), "nothing", "NOT_FOUND"],
    ["an admin, not joined", admin, unjoined(admin, false), "nothing", "PERMISSION_DENIED"],
    ["the owner, not joined", owner, unjoined(owner, false), "nothing", "PERMISSION_DENIED"],
  ];
  return [
    ...standings.flatMap(([who, user, channel, reading, writing]): Case[] => {
      const post = first(data.POSTS, (n) => data.channelOf(n) === channel && !data.isDraft(n));
      return [
        [`post, ${who}`, readPost(user, post), reading],
        [`channel, ${who}`, readChannel(user, channel, "Nested"), reading],
        [`feed, ${who}`, readFeed(user), "rows"],
        [`create, ${who}`, createPost(user, channel, "Hello"), writing],
      ];
    }),
    ["one's own draft", readPost(data.authorOf(draft), draft), "rows"],
    ["another's draft", readPost(otherReader, draft), "nothing"],
    ["a missing post", readPost(member, data.POSTS), "nothing"],
    ["a malformed cursor", readChannel(member, big, "Channel", "nonsense"), "BAD_REQUEST"],
    ["an empty title", createPost(member, big, ""), "BAD_REQUEST"],
    ["the longest title", createPost(member, big, "🔭".repeat(200)), "rows"],
    ["too long a title", createPost(member, big, "x".repeat(201)), "BAD_REQUEST"],
  ];
}

function tokenCases(): Case[] {
  const refused = {
    expired: { exp: 1 },
    endless: { exp: undefined },
    foreign: { iss: "other" },
    misdirected: { aud: "other" },
  };
  return [
    ...REQUESTS.map((name): Case => {
      const call = { ...SERIES[name].call(0), token: issue(0, { scope: "other" }) };
      return [`${name} with no scope`, call, "PERMISSION_DENIED"];
    }),
    ...Object.entries(refused).map(([label, claims]): Case => [
      `${label} token`,
      { ...readFeed(0), token: issue(0, claims) },
      "HTTP 401",
    ]),
  ];
}

function first(bound: number, test: (n: number) => boolean): number {
  for (let n = 0; n < bound; n++) if (test(n)) return n;
  throw new Error("The dataset lacks a row that the checks need");
}

/** A call's answer and its effect on the database, less what may differ: error texts, and a new row's id and times. */
async function observe(server: Server, call: Call, database: Database) {
  if (call.operationName !== "CreatePost") return answer(server, call);
  const locksBefore = await locks(database);
  const seen = await answer(server, call);
  const stored = await database.db.collection("posts").find(CREATED).toArray();
  await database.deleteCreatedPosts();
  const post = seen.data?.createPost?.post;
  if (post) Object.assign(post, { id: typeof post.id, createdAt: typeof post.createdAt });
  return {
    ...seen,
    stored: stored.map(({ _id, createdAt, updatedAt, ...rest }) => ({
      ...JSON.parse(JSON.stringify(rest)),
      generated: [_id, createdAt, updatedAt].map((value) => value?.constructor.name),
    })),
    locksRaised: (await locks(database)).map((sum, i) => sum - locksBefore[i]),
  };
}

async function answer(server: Server, call: Call) {
  const { status, text } = await send(server.url, call);
  if (status !== 200) return { outcome: `HTTP ${status}` };
  const body: {
    data?: { createPost?: { post?: Record<string, unknown> } };
    errors?: { message: string; extensions?: { errorType?: string } }[];
  } = JSON.parse(text);
  if (body.errors) return { outcome: body.errors.map((error) => error.extensions?.errorType ?? error.message).join() };
  return { outcome: text.includes('"title"') ? "rows" : "nothing", data: body.data };
}

/** The sum of `_batonLock` over the channels, and over the users. */
function locks(database: Database): Promise<number[]> {
  const sum = [{ $group: { _id: null, sum: { $sum: "$_batonLock" } } }];
  return Promise.all(
    ["channels", "users"].map(async (name) => Number((await database.db.collection(name).aggregate(sum).next())?.sum)),
  );
}
