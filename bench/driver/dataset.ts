// The rows, each a pure function of its number, so that requests can be chosen without asking the database.
import { type Document, ObjectId } from "mongodb";

export const USERS = 1000;
export const CHANNELS = 400;
export const POSTS = 200_000;
const WORKSPACES = 10;
export const USERS_EACH = USERS / WORKSPACES;
const CHANNELS_EACH = CHANNELS / WORKSPACES;

/** It holds the even-numbered posts, and everyone in its workspace has joined it. */
export const BIG_CHANNEL = 0;
/** The newest post of the big channel, with 100,000 comments. The others have 0 to 6, and 3 on average. */
export const BUSY_POST = POSTS - 2;
const BUSY_COMMENTS = 100_000;
/** A user who has a membership of the big channel, but none of its workspace. */
export const FORMER_MEMBER = USERS - 1;

const EPOCH = Date.UTC(2025, 0, 1);
const WORDS = "mirror orbit lens comet dome filter night survey star chart plate focus moon tide cloud log".split(" ");

/** A number below `bound` that depends only on the other two. */
export function pick(salt: number, n: number, bound: number): number {
  let x = Math.imul(n + 1, 0x9e3779b1) ^ Math.imul(salt + 1, 0x7feb352d);
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return ((x ^ (x >>> 16)) >>> 0) % bound;
}

export const range = (length: number, from = 0) => Array.from({ length }, (_, i) => from + i);
export const words = (n: number, count: number) =>
  range(count)
    .map((i) => WORDS[pick(100 + i, n, WORDS.length)])
    .join(" ");

/** These ids date from 2023, so any that a server makes is greater. */
const objectId = (kind: number, n: number) => new ObjectId(`650${kind}` + n.toString(16).padStart(20, "0"));
export const userId = (user: number) => `user-${user}`;
const workspaceId = (workspace: number) => objectId(1, workspace);
export const channelId = (channel: number) => objectId(3, channel);
export const postId = (post: number) => objectId(5, post);

/** A workspace's first user owns it, with no membership row; its second is an admin. */
export const ownerOf = (workspace: number) => workspace * USERS_EACH;
export const isOpen = (channel: number) => channel % 4 !== 3;

const members = range(CHANNELS).map((channel) =>
  range(USERS_EACH, ownerOf(Math.floor(channel / CHANNELS_EACH))).filter(
    (user) => channel === BIG_CHANNEL || pick(1, channel * USERS + user, 2) === 0,
  ),
);
const joined = range(USERS).map((user) => range(CHANNELS).filter((channel) => members[channel].includes(user)));
export const membersOf = (channel: number) => members[channel];
export const channelsOf = (user: number) => joined[user];
export const memberOf = (channel: number, n: number) => members[channel][pick(2, n, members[channel].length)];

export const channelOf = (post: number) => (post % 2 === 0 ? BIG_CHANNEL : 1 + (((post - 1) / 2) % (CHANNELS - 1)));
export const authorOf = (post: number) => memberOf(channelOf(post), post);
export const isDraft = (post: number) => post !== BUSY_POST && pick(3, post, 20) === 0;
/** Four posts share each minute, so that pages have ties to break. */
export const postedAt = (post: number) => new Date(EPOCH + Math.floor(post / 4) * 60_000);

function* users() {
  for (const n of range(USERS)) yield { _id: userId(n), name: `User ${n}`, email: `${userId(n)}@example.com` };
}

function* workspaces() {
  for (const n of range(WORKSPACES)) {
    yield { _id: workspaceId(n), name: `Workspace ${n}`, ownerId: userId(ownerOf(n)), createdAt: new Date(EPOCH) };
  }
}

function* workspaceMembers() {
  for (const n of range(USERS).filter((user) => user % USERS_EACH !== 0)) {
    const role = n % USERS_EACH === 1 ? "ADMIN" : "MEMBER";
    yield { _id: objectId(2, n), workspaceId: workspaceId(Math.floor(n / USERS_EACH)), userId: userId(n), role };
  }
}

function* channels() {
  for (const n of range(CHANNELS)) {
    const type = isOpen(n) ? "OPEN" : "PRIVATE";
    yield { _id: channelId(n), workspaceId: workspaceId(Math.floor(n / CHANNELS_EACH)), name: `channel-${n}`, type };
  }
}

function* channelMembers() {
  for (const n of range(CHANNELS)) {
    for (const user of n === BIG_CHANNEL ? [...members[n], FORMER_MEMBER] : members[n]) {
      yield { _id: objectId(4, n * USERS + user), channelId: channelId(n), userId: userId(user) };
    }
  }
}

function* posts() {
  for (let n = 0; n < POSTS; n++) {
    yield {
      _id: postId(n),
      channelId: channelId(channelOf(n)),
      authorId: userId(authorOf(n)),
      title: `Post ${n}: ${words(n, 4)}`,
      body: words(n, 40),
      status: isDraft(n) ? "DRAFT" : "PUBLISHED",
      priority: pick(4, n, 101),
      tags: [words(n, 1)],
      links: [],
      createdAt: postedAt(n),
      updatedAt: postedAt(n),
      version: 1,
    };
  }
}

/** Two neighbours share six comments, which makes the total exact. */
function commentCount(post: number): number {
  if (post >= BUSY_POST) return post === BUSY_POST ? BUSY_COMMENTS : 6;
  const share = pick(5, Math.floor(post / 2), 7);
  return post % 2 === 0 ? share : 6 - share;
}

function* comments() {
  let n = 0;
  for (let post = 0; post < POSTS; post++) {
    for (let i = 0; i < commentCount(post); i++, n++) {
      yield {
        _id: objectId(6, n),
        postId: postId(post),
        authorId: userId(memberOf(channelOf(post), POSTS + n)),
        text: words(n, 12),
        createdAt: new Date(postedAt(post).getTime() + (i + 1) * 1000),
      };
    }
  }
}

export const COLLECTIONS: Record<string, () => Iterable<Document>> = {
  users,
  workspaces,
  workspaceMembers,
  channels,
  channelMembers,
  posts,
  comments,
};
