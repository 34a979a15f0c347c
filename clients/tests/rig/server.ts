// Runs target/baton.jar until `stop`.
import { writeFileSync } from "node:fs";
import { AUDIENCE, ISSUER, publicKey } from "./issuer";
import { launch, newFolder, ROOT } from "./processes";

export const newDataFolder = () => newFolder("data");

export function launchJar(settings: Record<string, unknown>, heap = "400m") {
  const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
  const java = ["-XX:TieredStopAtLevel=1", `-Xmx${heap}`, "-jar", `${ROOT}target/baton.jar`];
  return launch("baton", "java", [...java, ...flags], { PORT: "0" });
}

/** On the embedded database, with the development issuer. */
export async function startJar(dataFolder = newDataFolder()) {
  const jar = launchJar({ "baton.data-dir": dataFolder });
  await jar.printed(/curl .*\n/);
  const output = jar.output();
  return { ...jar, output, url: /(http:\/\/localhost:\d+)\/graphiql/.exec(output)![1] };
}

/** On a real MongoDB, trusting the tests' issuer. */
export function launchInstance(mongoUri: string, settings: Record<string, unknown> = {}, heap?: string) {
  const keyFile = `${newFolder("issuer")}/public.pem`;
  writeFileSync(keyFile, publicKey());
  const jwt = "spring.security.oauth2.resourceserver.jwt";
  const all = {
    "server.address": "127.0.0.1",
    "spring.mongodb.uri": mongoUri,
    [`${jwt}.public-key-location`]: `file:${keyFile}`,
    [`${jwt}.issuer-uri`]: ISSUER,
    [`${jwt}.audiences`]: AUDIENCE,
    ...settings,
  };
  return launchJar(all, heap);
}

/** The same, once it serves. Its `url` is that of the endpoint. */
export const startInstance = (mongoUri: string, settings: Record<string, unknown> = {}) =>
  untilServing(launchInstance(mongoUri, settings));

export async function untilServing(jar: ReturnType<typeof launchJar>) {
  const [, port] = await jar.printed(/Tomcat started on port (\d+)[^]*Started \w+ in/);
  return { ...jar, url: `http://127.0.0.1:${port}/graphql` };
}
