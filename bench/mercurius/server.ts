// Mercurius with jit, one worker for each core. Its settings come as one JSON argument.
import cluster from "node:cluster";
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { createVerifier } from "fast-jwt";
import Fastify from "fastify";
import mercurius from "mercurius";
import { MongoClient } from "mongodb";
import { resolvers, Visit } from "./resolvers.js";
import { Store } from "./store.js";

export interface Settings {
  port: number;
  mongoUri: string;
  schemaFile: string;
  publicKeyFile: string;
  issuer: string;
  audience: string;
}

declare module "fastify" {
  interface FastifyRequest {
    visit: Visit;
  }
}

async function serve(settings: Settings): Promise<void> {
  const store = new Store(await MongoClient.connect(settings.mongoUri));
  // The cache drops a token when it expires.
  const verify = createVerifier({
    key: readFileSync(settings.publicKeyFile, "utf8"),
    algorithms: ["RS256"],
    allowedIss: settings.issuer,
    allowedAud: settings.audience,
    requiredClaims: ["exp", "iss", "aud", "sub"],
    cache: 10_000,
    cacheKeyBuilder: (token) => token,
  });

  const app = Fastify();
  app.decorateRequest("visit");
  app.addHook("onRequest", (request, reply, next) => {
    try {
      const header = request.headers.authorization ?? "";
      const claims: { sub: string; scope?: string } = verify(header.startsWith("Bearer ") ? header.slice(7) : "");
      request.visit = new Visit(store, claims.sub, claims.scope?.split(" ") ?? []);
    } catch {
      reply.code(401).header("WWW-Authenticate", "Bearer").send();
      return;
    }
    next();
  });
  await app.register(mercurius, {
    schema: readFileSync(settings.schemaFile, "utf8"),
    resolvers,
    jit: 1,
    context: (request) => ({ visit: request.visit }),
  });
  await app.listen({ host: "127.0.0.1", port: settings.port });
}

if (cluster.isPrimary) {
  for (let core = 0; core < availableParallelism(); core++) cluster.fork();
  // A run with a worker missing would be measured wrongly. The others leave when this process does.
  cluster.on("exit", () => process.exit(1));
} else {
  await serve(JSON.parse(process.argv[2]));
}
