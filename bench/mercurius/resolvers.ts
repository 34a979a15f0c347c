// The schema's resolvers, and what they share within one request.
import DataLoader from "dataloader";
import { GraphQLScalarType } from "graphql";
import type { IResolvers } from "mercurius";
import type { ObjectId } from "mongodb";
import { COMMENTS, decodeId, encodeCursor, encodeId, type Place, POSTS, refusal } from "./formats.js";
import type { Comment, NewPost, Post, SeenChannel, Store, User, Written } from "./store.js";

const LARGEST_PAGE = 100;
/** A pipeline holds 1,000 stages. */
const MOST_PARENTS = 900;

/** A caller and their loaders, for one request. */
export class Visit {
  readonly users;
  private readonly commentLoaders = new Map<number, DataLoader<ObjectId, Comment[], string>>();

  constructor(
    readonly store: Store,
    readonly userId: string,
    private readonly scopes: string[],
  ) {
    this.users = new DataLoader((ids: readonly string[]) => store.usersById(ids));
  }

  demand(scope: string): void {
    if (!this.scopes.includes(scope)) throw refusal("PERMISSION_DENIED", `This needs the scope ${scope}`);
  }

  comments(post: ObjectId, limit: number): Promise<Comment[]> {
    let loader = this.commentLoaders.get(limit);
    if (!loader) {
      loader = new DataLoader((posts) => this.store.commentsOf(posts, limit), {
        maxBatchSize: MOST_PARENTS,
        cacheKeyFn: (id) => id.toHexString(),
      });
      this.commentLoaders.set(limit, loader);
    }
    return loader.load(post);
  }
}

declare module "mercurius" {
  interface MercuriusContext {
    visit: Visit;
  }
}

type Context = { visit: Visit };
type Paging = { first: number; after?: string | null };

/** One row more than the page, to learn if there is a next. */
function limit(first: number): number {
  if (first < 0 || first > LARGEST_PAGE) throw refusal("BAD_REQUEST", `first must be from 0 to ${LARGEST_PAGE}`);
  return first + 1;
}

function connection(rows: Place[], first: number, order: string) {
  const edges = rows.slice(0, first).map((node) => ({ cursor: encodeCursor(order, node), node }));
  return { edges, pageInfo: { hasNextPage: rows.length > first, endCursor: edges.at(-1)?.cursor } };
}

async function posts(visit: Visit, channels: ObjectId[], { first, after }: Paging) {
  return connection(await visit.store.postsIn(visit.userId, channels, limit(first), after), first, POSTS);
}

function post(visit: Visit, id: ObjectId) {
  visit.demand("posts:read");
  return visit.store.post(visit.userId, id);
}

function longerThan(text: string, codePoints: number): boolean {
  return text.length > codePoints && [...text].length > codePoints;
}

const author = (row: Written, _: unknown, { visit }: Context) => visit.users.load(row.authorId);

export const resolvers: IResolvers = {
  DateTime: new GraphQLScalarType({ name: "DateTime", serialize: (time) => (time as Date).toISOString() }),
  Node: { resolveType: (row: Post | SeenChannel) => ("workspaceId" in row ? "Channel" : "Post") },
  Query: {
    node(_: unknown, args: { id: string }, { visit }: Context) {
      const { type, id } = decodeId(args.id);
      if (type === "Post") return post(visit, id);
      if (type !== "Channel") throw refusal("BAD_REQUEST", "Not the ID of a node");
      visit.demand("workspaces:read");
      return visit.store.channel(visit.userId, id);
    },
    async posts(_: unknown, paging: Paging, { visit }: Context) {
      visit.demand("posts:read");
      return posts(visit, await visit.store.joinedChannels(visit.userId), paging);
    },
  },
  Mutation: {
    async createPost(_: unknown, { input }: { input: NewPost & { channelId: string } }, { visit }: Context) {
      visit.demand("posts:write");
      const { type, id } = decodeId(input.channelId);
      if (type !== "Channel") throw refusal("BAD_REQUEST", "Not the ID of a Channel");
      if (input.title === "" || longerThan(input.title, 200)) {
        throw refusal("BAD_REQUEST", "Title must have 1 to 200 characters");
      }
      if (longerThan(input.body ?? "", 20_000)) throw refusal("BAD_REQUEST", "Body is too long");
      return { post: await post(visit, await visit.store.createPost(visit.userId, id, input)) };
    },
  },
  User: { id: (row: User) => encodeId("User", row._id) },
  Channel: {
    id: (row: SeenChannel) => encodeId("Channel", row._id),
    posts(channel: SeenChannel, paging: Paging, { visit }: Context) {
      visit.demand("posts:read");
      return posts(visit, channel.joined ? [channel._id] : [], paging);
    },
  },
  Post: {
    id: (row: Post) => encodeId("Post", row._id),
    author,
    // Whoever may read a post may read its comments.
    comments: async (row: Post, { first }: Paging, { visit }: Context) =>
      connection(await visit.comments(row._id, limit(first)), first, COMMENTS),
  },
  Comment: { id: (row: Comment) => encodeId("Comment", row._id), author },
};
