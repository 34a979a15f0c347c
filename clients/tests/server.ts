import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync } from "node:fs";
import { fileURLToPath } from "node:url";

const target = fileURLToPath(new URL("../../target/", import.meta.url));

export const newDataFolder = () => mkdtempSync(`${target}data-`);

/** Runs target/baton.jar on the embedded database until `stop`. */
export async function startJar(dataFolder = newDataFolder()) {
  const child = spawn("java", ["-jar", `${target}baton.jar`, `--baton.data-dir=${dataFolder}`], {
    env: { ...process.env, PORT: "0" },
  });
  const output = await new Promise<string>((resolve, reject) => {
    let text = "";
    child.stdout.on("data", (chunk) => {
      text += chunk;
      if (/curl .*\n/.test(text)) {
        resolve(text);
      }
    });
    child.on("exit", () => reject(new Error(text)));
  });
  return {
    output,
    url: /(http:\/\/localhost:\d+)\/graphiql/.exec(output)![1],
    async stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      await once(child, "exit");
    },
  };
}
