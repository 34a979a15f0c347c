// Global IDs, cursors and errors, in Baton's formats.
import { GraphQLError } from "graphql";
import { BSON, ObjectId } from "mongodb";

export const POSTS = "Post.CREATED_AT_DESC";
export const COMMENTS = "Comment.CREATED_AT_ASC";

export interface Place {
  _id: ObjectId;
  createdAt: Date;
}

export function refusal(errorType: "BAD_REQUEST" | "NOT_FOUND" | "PERMISSION_DENIED", message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { errorType } });
}

export function encodeId(type: string, id: ObjectId | string): string {
  return Buffer.from(`${type}:${id.toString()}`).toString("base64");
}

export function decodeId(text: string): { type: string; id: ObjectId } {
  const parts = /^(\w+):([0-9a-f]{24})$/.exec(Buffer.from(text, "base64").toString());
  if (!parts) throw refusal("BAD_REQUEST", "Not an ID");
  return { type: parts[1], id: ObjectId.createFromHexString(parts[2]) };
}

export function encodeCursor(order: string, row: Place): string {
  const bytes = BSON.serialize({ v: 1, o: order, k: row.createdAt, i: row._id });
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64url");
}

export function decodeCursor(order: string, text: string): Place {
  try {
    const { v, o, k, i } = BSON.deserialize(Buffer.from(text, "base64url"));
    if (v === 1 && o === order && k instanceof Date && i instanceof ObjectId) return { createdAt: k, _id: i };
  } catch {
    // Refused below, like any other text that is not a cursor.
  }
  throw refusal("BAD_REQUEST", `Not a cursor of ${order}`);
}
