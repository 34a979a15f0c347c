// An issuer of RS256 tokens, with a key that lasts for one run.
import { generateKeyPairSync, sign } from "node:crypto";
import { userId } from "./dataset.js";

export const ISSUER = "https://issuer.invalid";
export const AUDIENCE = "bench";
const SCOPE = "workspaces:read posts:read posts:write";
const LIFE_SECONDS = 7 * 24 * 3600;

const keys = generateKeyPairSync("rsa", { modulusLength: 2048 });
const issued = new Map<number, string>();

export const PUBLIC_KEY = keys.publicKey.export({ type: "spki", format: "pem" });

/** A new token, with some claims replaced. */
export function issue(user: number, claims: object = {}): string {
  const exp = Math.floor(Date.now() / 1000) + LIFE_SECONDS;
  const payload = { sub: userId(user), iss: ISSUER, aud: AUDIENCE, exp, scope: SCOPE, ...claims };
  const signed = [{ alg: "RS256", typ: "JWT" }, payload]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  return `${signed}.${sign("sha256", Buffer.from(signed), keys.privateKey).toString("base64url")}`;
}

/** The one token that a user sends throughout the run. */
export function tokenOf(user: number): string {
  const token = issued.get(user) ?? issue(user);
  issued.set(user, token);
  return token;
}
