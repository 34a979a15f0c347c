// The Keycloak recipe of docs/tokens.md, read from that page, against a real Keycloak.
import { createHash, generateKeyPairSync, randomUUID, sign } from "node:crypto";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { ask, errorTypes } from "../rig/drills";
import { expect, test } from "../rig/fixtures";
import { post } from "../rig/http";
import { bearer } from "../rig/issuer";
import { freePort, launch, newFolder, ROOT } from "../rig/processes";
import { launchJar, newDataFolder, untilServing } from "../rig/server";
import { globalId } from "../rig/team";

const VIEWER = { query: "{ viewer { id name } }" };
let keycloak, issuer, signed, introspecting;

test.beforeAll(async () => {
  const home = process.env.KEYCLOAK_HOME;
  if (!home) throw new Error("Set KEYCLOAK_HOME to a freshly unpacked Keycloak, as .ci/keycloak does.");
  mkdirSync(`${home}/data/import`, { recursive: true });
  copyFileSync(new URL("realm.json", import.meta.url), `${home}/data/import/realm.json`);
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  issuer = `${origin}/realms/acme`;
  const flags = ["start-dev", "--import-realm", "--http-host=127.0.0.1", `--http-port=${port}`];
  keycloak = launch("keycloak", `${home}/bin/kc.sh`, flags, { JAVA_OPTS_APPEND: "-XX:TieredStopAtLevel=1" });

  const recipe = /### Keycloak\n[^]*?```yaml\n([^]*?)```/.exec(readFileSync(`${ROOT}docs/tokens.md`, "utf8"))![1];
  const file = `${newFolder("recipe")}/recipe.yaml`;
  writeFileSync(file, recipe.replace("https://keycloak.example.com", origin));
  const start = (settings) =>
    untilServing(launchJar({ "server.address": "127.0.0.1", "baton.data-dir": newDataFolder(), ...settings }));
  const opaque = "spring.security.oauth2.resourceserver.opaquetoken";
  signed = await start({ "spring.config.import": `file:${file}` });
  // With no audience, so that only its kind can rule an ID token out.
  introspecting = await start({
    [`${opaque}.introspection-uri`]: `${issuer}/protocol/openid-connect/token/introspect`,
    [`${opaque}.client-id`]: "notes-api",
    [`${opaque}.client-secret`]: "secret",
  });
  await keycloak.printed(/Listening on/);
});

test.afterAll(() => Promise.all([keycloak, signed, introspecting].map((each) => each?.stop("SIGKILL"))));

const tokenUrl = () => `${issuer}/protocol/openid-connect/token`;

async function signIn(username: string, client: string, headers = {}) {
  const form = { grant_type: "password", scope: "openid", client_id: client, client_secret: "secret", username };
  const body = new URLSearchParams({ ...form, password: "password" });
  const tokens = await (await fetch(tokenUrl(), { method: "POST", body, headers })).json();
  expect(tokens).toHaveProperty("id_token");
  return tokens;
}

async function refusal(url: string, token: string) {
  const response = await post(url, VIEWER, bearer(token));
  expect(response.status).toBe(401);
  return response.headers.get("WWW-Authenticate");
}

test("a user with no role of the API signs in only through a client with the Audience mapper", async () => {
  expect((await ask(signed.url, (await signIn("ben", "web")).access_token, VIEWER)).data.viewer.name).toBe("Ben Tester");
  expect(await refusal(signed.url, (await signIn("ben", "other")).access_token)).toContain("aud");
});

test("rules see the realm's roles, and not another client's", async () => {
  const [ada, ben] = await Promise.all(["ada", "ben"].map(async (user) => (await signIn(user, "web")).access_token));
  async function emailOf(owner: string, asker: string) {
    const { id } = (await ask(signed.url, owner, VIEWER)).data.viewer;
    expect(id).toBe(globalId("User", JSON.parse(Buffer.from(owner.split(".")[1], "base64url").toString()).sub));
    return ask(signed.url, asker, { query: `{ node(id: "${id}") { ... on User { email } } }` });
  }
  expect((await emailOf(ben, ada)).data.node.email).toBe("ben@example.com");
  expect(errorTypes(await emailOf(ada, ben))).toEqual(["PERMISSION_DENIED"]);
});

test("ID and refresh tokens are refused, as JWTs and through introspection", async () => {
  expect(await refusal(signed.url, (await signIn("ada", "notes-api")).id_token)).toContain("an ID token");
  const tokens = await signIn("ada", "other");
  expect((await ask(introspecting.url, tokens.access_token, VIEWER)).data.viewer.name).toBe("Ada Tester");
  expect(await refusal(introspecting.url, tokens.id_token)).toContain("an ID token");
  await refusal(introspecting.url, tokens.refresh_token);
  await refusal(signed.url, tokens.refresh_token);
});

test("a DPoP-bound token needs its proof", async () => {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  function proof(htu: string, claims = {}) {
    const header = { typ: "dpop+jwt", alg: "ES256", jwk: publicKey.export({ format: "jwk" }) };
    const payload = { jti: randomUUID(), iat: Math.floor(Date.now() / 1000), htm: "POST", htu, ...claims };
    const text = [header, payload].map((part) => Buffer.from(JSON.stringify(part)).toString("base64url")).join(".");
    const signature = sign("sha256", Buffer.from(text), { key: privateKey, dsaEncoding: "ieee-p1363" });
    return `${text}.${signature.toString("base64url")}`;
  }
  const { access_token: token, token_type: type } = await signIn("ada", "web", { DPoP: proof(tokenUrl()) });
  expect(type).toBe("DPoP");
  const ath = createHash("sha256").update(token).digest("base64url");
  for (const { url } of [signed, introspecting]) {
    await refusal(url, token);
    const response = await post(url, VIEWER, { Authorization: `DPoP ${token}`, DPoP: proof(url, { ath }) });
    expect((await response.json()).data.viewer.name).toBe("Ada Tester");
  }
});

test("the metadata leads to Keycloak", async () => {
  const metadata = await (await fetch(/resource_metadata="(.*?)"/.exec((await refusal(signed.url, "bad"))!)![1])).json();
  expect(metadata).toMatchObject({ resource: signed.url, authorization_servers: [issuer] });
});
