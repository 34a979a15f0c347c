// Starts and stops the long-lived processes, and reads their use of CPU and memory from /proc.
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { closeSync, openSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CACHE } from "./paths.js";

const TICK_MS = 1000 / Number(execFileSync("getconf", ["CLK_TCK"]));
const READY_WITHIN_MS = 600_000;
const STOP_WITHIN_MS = 30_000;

const running = new Set<Daemon>();
/** Aborted when the run ends, so that nothing more is started. */
export const ending = new AbortController();

export class Daemon {
  private readonly child: ChildProcess;
  private readonly exited: Promise<unknown>;
  private readonly log: string;

  constructor(
    readonly name: string,
    [command, ...args]: string[],
  ) {
    ending.signal.throwIfAborted();
    this.log = join(CACHE, `${name}.log`);
    const output = openSync(this.log, "w");
    this.child = spawn(command, args, { cwd: CACHE, stdio: ["ignore", output, output] });
    closeSync(output);
    running.add(this);
    this.exited = new Promise((done) => this.child.once("exit", done).once("error", done)).then(() =>
      running.delete(this),
    );
  }

  get pid(): number | undefined {
    return this.child.pid;
  }

  /** Tries until the attempt succeeds, and fails if the process ends first. */
  async until(attempt: () => Promise<unknown>): Promise<void> {
    const deadline = Date.now() + READY_WITHIN_MS;
    for (;;) {
      if (!running.has(this)) throw new Error(`${this.name} ended; see ${this.log}`);
      try {
        await attempt();
        return;
      } catch (failure) {
        if (Date.now() > deadline) throw new Error(`${this.name} is not ready (${failure}); see ${this.log}`);
        await sleep(25);
      }
    }
  }

  async stop(): Promise<void> {
    this.child.kill();
    const timer = setTimeout(() => this.child.kill("SIGKILL"), STOP_WITHIN_MS);
    await this.exited;
    clearTimeout(timer);
  }

  /** The CPU time so far and the resident memory now, of this process and all below it. */
  usage(): { cpuMs: number; residentMb: number } {
    const all = readdirSync("/proc").flatMap((entry) => (/^\d+$/.test(entry) ? stat(Number(entry)) : []));
    const family = all.filter((process) => process.pid === this.pid);
    if (family.length === 0) throw new Error(`${this.name} ended; see ${this.log}`);
    for (const member of family) family.push(...all.filter((process) => process.parent === member.pid));
    return {
      cpuMs: family.reduce((sum, member) => sum + member.ticks * TICK_MS, 0),
      residentMb: family.reduce((sum, member) => sum + residentKb(member.pid) / 1024, 0),
    };
  }
}

/** Stops what is left, the latest first, so that MongoDB goes last. */
export async function stopAll(): Promise<void> {
  ending.abort();
  for (const daemon of [...running].reverse()) await daemon.stop();
}

/** Makes sure that no request of ours goes to someone else's server. */
export function demandFree(port: number): Promise<void> {
  return new Promise((resolve, reject) => {
    const probe = createServer();
    probe.once("error", () => reject(new Error(`Port ${port} is in use; choose another range with --port`)));
    probe.listen(port, "127.0.0.1", () => probe.close(() => resolve()));
  });
}

function stat(pid: number): { pid: number; parent: number; ticks: number }[] {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, "utf8");
    // The fields after the command's name, which may itself hold spaces: state, ppid, ..., utime, stime.
    const fields = line.slice(line.lastIndexOf(")") + 2).split(" ");
    return [{ pid, parent: Number(fields[1]), ticks: Number(fields[11]) + Number(fields[12]) }];
  } catch {
    return []; // It ended after it was listed.
  }
}

function residentKb(pid: number): number {
  return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0);
}
