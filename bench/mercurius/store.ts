// Reads and writes under the same rules as Baton's. It keeps no rows or decisions.
import { type ClientSession, type Document, type Filter, type MongoClient, ObjectId } from "mongodb";
import { decodeCursor, type Place, POSTS, refusal } from "./formats.js";

export interface User {
  _id: string;
  name?: string;
}
export interface Channel {
  _id: ObjectId;
  workspaceId: ObjectId;
  name: string;
  type: string;
}
export interface Written extends Place {
  authorId: string;
}
export interface Post extends Written {
  channelId: ObjectId;
  status: string;
}
export interface Comment extends Written {
  postId: ObjectId;
}
export interface SeenChannel extends Channel {
  joined: boolean;
}
export interface NewPost {
  title: string;
  body?: string | null;
  status: string;
}

/** MongoDB merges at most this many ranges of an index; past that, walking all posts by time reads less. */
const MOST_MERGED = 200;
const LOCK: Document = { $inc: { _batonLock: 1 } };

export class Store {
  private readonly users;
  private readonly workspaces;
  private readonly workspaceMembers;
  private readonly channels;
  private readonly channelMembers;
  private readonly posts;
  private readonly comments;

  constructor(private readonly client: MongoClient) {
    const db = client.db();
    this.users = db.collection<User>("users");
    this.workspaces = db.collection<{ ownerId: string }>("workspaces");
    this.workspaceMembers = db.collection<{ workspaceId: ObjectId; userId: string; role: string }>("workspaceMembers");
    this.channels = db.collection<Channel>("channels");
    this.channelMembers = db.collection<{ channelId: ObjectId; userId: string }>("channelMembers");
    this.posts = db.collection<Post>("posts");
    this.comments = db.collection<Comment>("comments");
  }

  /** The channel, if this user may know of it. */
  async channel(userId: string, _id: ObjectId, session?: ClientSession): Promise<SeenChannel | null> {
    const channel = await this.channels.findOne({ _id }, { session });
    const workspace = channel && (await this.workspaces.findOne({ _id: channel.workspaceId }, { session }));
    if (!channel || !workspace) return null;
    let admin = workspace.ownerId === userId;
    if (!admin) {
      const member = await this.workspaceMembers.findOne({ workspaceId: workspace._id, userId }, { session });
      if (!member) return null;
      admin = member.role === "ADMIN";
    }
    const joined = (await this.channelMembers.findOne({ channelId: _id, userId }, { session })) !== null;
    return joined || admin || channel.type === "OPEN" ? { ...channel, joined } : null;
  }

  async post(userId: string, _id: ObjectId): Promise<Post | null> {
    const post = await this.posts.findOne({ _id });
    if (!post || (post.status !== "PUBLISHED" && post.authorId !== userId)) return null;
    return (await this.channel(userId, post.channelId))?.joined ? post : null;
  }

  /** The channels that the user has joined, in workspaces that they still own or belong to. */
  async joinedChannels(userId: string): Promise<ObjectId[]> {
    const [joined, memberships] = await Promise.all([
      // The index alone answers this.
      this.channelMembers.find({ userId }, { projection: { channelId: 1, _id: 0 } }).toArray(),
      this.workspaceMembers.find({ userId }).toArray(),
    ]);
    const channels = await this.channels.find({ _id: { $in: joined.map((row) => row.channelId) } }).toArray();
    const workspaces = await this.workspaces
      .find({
        _id: { $in: channels.map((row) => row.workspaceId) },
        $or: [{ ownerId: userId }, { _id: { $in: memberships.map((row) => row.workspaceId) } }],
      })
      .toArray();
    const allowed = new Set(workspaces.map((row) => row._id.toHexString()));
    return channels.filter((row) => allowed.has(row.workspaceId.toHexString())).map((row) => row._id);
  }

  /** Posts of channels that the user is known to be a member of. */
  async postsIn(userId: string, channels: ObjectId[], limit: number, after?: string | null): Promise<Post[]> {
    const filter: Filter<Post> = {
      channelId: channels.length === 1 ? channels[0] : { $in: channels },
      $or: [{ status: "PUBLISHED" }, { authorId: userId }],
    };
    if (after != null) {
      // One index range, less the cursor's own row and the ties before it.
      const { createdAt, _id } = decodeCursor(POSTS, after);
      filter.createdAt = { $lte: createdAt };
      filter.$nor = [{ createdAt, _id: { $gte: _id } }];
    }
    if (channels.length === 0) return [];
    const hint = { ...(channels.length <= MOST_MERGED && { channelId: 1 }), createdAt: 1, _id: 1 };
    return this.posts.find(filter, { sort: { createdAt: -1, _id: -1 }, limit, hint }).toArray();
  }

  /** The first comments of each of these posts, which the caller is known to be able to read, in one aggregate. */
  async commentsOf(posts: readonly ObjectId[], limit: number): Promise<Comment[][]> {
    const [first, ...rest] = posts.map((postId) => [
      { $match: { postId } },
      { $sort: { createdAt: 1, _id: 1 } },
      { $limit: limit },
    ]);
    const stages = [...first, ...rest.map((pipeline) => ({ $unionWith: { coll: "comments", pipeline } }))];
    const rows = await this.comments.aggregate<Comment>(stages, { batchSize: posts.length * limit + 1 }).toArray();
    const pages = new Map<string, Comment[]>(posts.map((post) => [post.toHexString(), []]));
    for (const row of rows) pages.get(row.postId.toHexString())?.push(row);
    return posts.map((post) => pages.get(post.toHexString()) ?? []);
  }

  async usersById(ids: readonly string[]): Promise<(User | null)[]> {
    const rows = await this.users.find({ _id: { $in: ids } }, { batchSize: ids.length + 1 }).toArray();
    const byId = new Map(rows.map((row) => [row._id, row]));
    return ids.map((id) => byId.get(id) ?? null);
  }

  async createPost(authorId: string, channelId: ObjectId, { title, body, status }: NewPost): Promise<ObjectId> {
    const now = new Date();
    const given = { channelId, title, ...(body != null && { body }), status, tags: [], links: [] };
    const row = { _id: new ObjectId(), ...given, authorId, createdAt: now, updatedAt: now, version: 1 };
    const insert = async (session: ClientSession) => {
      const channel = await this.channel(authorId, channelId, session);
      if (!channel) throw refusal("NOT_FOUND", "No such channel");
      if (!channel.joined) throw refusal("PERMISSION_DENIED", "Join the channel first");
      // Writing to the rows that the post refers to makes a concurrent delete of them conflict.
      await this.channels.updateOne({ _id: channelId }, LOCK, { session });
      const author = await this.users.updateOne({ _id: authorId }, LOCK, { session });
      if (author.matchedCount === 0) throw refusal("NOT_FOUND", "No such user");
      await this.posts.insertOne(row, { session });
    };
    await this.client.withSession((session) =>
      session.withTransaction(insert, { readConcern: { level: "snapshot" }, writeConcern: { w: "majority" } }),
    );
    return row._id;
  }
}
