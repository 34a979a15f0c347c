// Slow clients and large rows, against a 256 MB heap with no proxy in front. Others must be served all the while.
import { setTimeout as sleep } from "node:timers/promises";
import { complaints, report, stopwatch } from "../rig/drills";
import { expect, test } from "../rig/fixtures";
import { post } from "../rig/http";
import { bearer, issue } from "../rig/issuer";
import { startReplicaSet } from "../rig/replica-set";
import { launchInstance, untilServing } from "../rig/server";
import { open, request, stalledBody } from "../rig/slow-clients";
import { newTeam } from "../rig/team";

let set, instance, small, medium, large, many;

const posts = (channel, fields: string) =>
  `node(id: "${channel.id}") { ... on Channel { posts(first: 100) { nodes { ${fields} } } } }`;
const bodies = (team) => `{ ${posts(team.general, "body")} }`;
const send = (team, query: string) => post(instance.url, { query }, bearer(team.ada.token));

async function teamWithPosts(count: number, length: number) {
  const team = await newTeam(set.db);
  const rows = Array.from({ length: count }, (_, n) => team.row(`Post ${n}`, { body: "x".repeat(length) }));
  await set.db.collection("posts").insertMany(rows);
  return { ...team, rows };
}

test.beforeAll(async () => {
  set = await startReplicaSet();
  instance = await untilServing(launchInstance(set.uri, {}, "256m"));
  small = await teamWithPosts(100, 100);
  medium = await teamWithPosts(100, 68_000);
  large = await teamWithPosts(100, 200_000);
  many = await teamWithPosts(100, 1);
  const text = "x".repeat(20_000);
  for (const { _id } of many.rows) {
    const comment = () => ({ postId: _id, authorId: many.ada.sub, text, createdAt: new Date() });
    await set.db.collection("comments").insertMany(Array.from({ length: 100 }, comment));
  }
  // A cold server is slow whoever else is connected.
  for (let n = 0; n < 20; n++) await (await send(small, bodies(small))).text();
});

test.afterAll(async () => {
  await instance?.stop("SIGKILL");
  await set?.stop();
});

test.afterEach(() => {
  expect(instance.output()).not.toContain("OutOfMemoryError");
  expect(complaints(instance)).toEqual([]);
});

async function metric(name: string) {
  const token = issue("monitor", { scope: "metrics:read" });
  const text = await (await fetch(new URL("/actuator/prometheus", instance.url), { headers: bearer(token) })).text();
  expect(text).toContain("baton_memory_bytes");
  const line = text.split("\n").find((each) => each.startsWith(name));
  return Number(line?.split(" ").at(-1) ?? 0);
}

const cutOff = () => metric('baton_refusals_total{reason="too_slow"');

/** Asks for pages of 100, one after another, for as long as the work takes. Each must be answered in full. */
async function whileOthersAreServed(what: string, work: () => Promise<unknown>) {
  let working = true;
  const times: number[] = [];
  async function ask() {
    while (working) {
      const elapsed = stopwatch();
      const response = await send(small, `{ ${posts(small.general, "title body author { name }")} }`);
      const text = await response.text();
      expect(response.status, text).toBe(200);
      expect(JSON.parse(text).data.node.posts.nodes).toHaveLength(100);
      times.push(elapsed() * 1000);
      await sleep(50);
    }
  }
  await Promise.all([ask(), work().finally(() => (working = false))]);
  times.sort((a, b) => a - b);
  report(`${what}: median of ${times.length} other pages`, times[times.length >> 1], "ms");
  report(`${what}: slowest`, times.at(-1)!, "ms");
  await expect.poll(() => metric('baton_memory_bytes{use="operations"')).toBe(0);
}

test("2,000 stalled senders are cut off", async () => {
  const starts = [
    stalledBody("/graphql", "application/json", 100),
    stalledBody("/graphql", "application/json", 1_000_000),
    stalledBody("/graphql", "multipart/form-data; boundary=b", 1000),
    stalledBody("/needs-a-token", "application/json", 1000),
    "POST /graphql HTTP/1.1\r\nHost: localhost\r\nContent-Ty",
  ];
  await whileOthersAreServed("stalled senders", async () => {
    const ends = [];
    for (let n = 0; n < 2000; n++) ends.push((await open(instance.url, starts[n % starts.length])).readAll());
    const elapsed = stopwatch();
    await Promise.all(ends);
    report("the last was cut off after", elapsed(), "s");
  });
  expect(await cutOff()).toBeGreaterThanOrEqual(2000);
});

test("50 stalled readers are cut off, and one at 50 KB/s gets its whole answer", async () => {
  const before = await cutOff();
  const forms = [
    request(medium.ada.token, bodies(medium)),
    request(medium.ada.token, `{ __typename ... @defer ${bodies(medium)} }`, "multipart/mixed"),
  ];
  await whileOthersAreServed("stalled readers", async () => {
    const stalled = [];
    let slowly = true;
    const steady = (await open(instance.url, forms[0])).readAll(50_000, () => slowly);
    for (let n = 0; n < 50; n++) {
      stalled.push(await open(instance.url, forms[n % forms.length]));
      expect(await stalled[n].status()).toBe(200);
    }
    await expect.poll(cutOff).toBeGreaterThanOrEqual(before + 50);
    slowly = false;
    expect(JSON.parse((await steady).split("\r\n\r\n")[1]).data.node.posts.nodes).toHaveLength(100);
    for (const client of stalled) expect((await client.readAll()).length).toBeLessThan(6_800_000);
  });
});

test("stalled event streams make way for one that reads", async () => {
  const stream = request(medium.ada.token, bodies(medium), "text/event-stream");
  await whileOthersAreServed("stalled streams", async () => {
    const before = await cutOff();
    const stalled = await Promise.all([1, 2, 3].map(() => open(instance.url, stream)));
    await expect.poll(cutOff, { timeout: 30_000 }).toBeGreaterThan(before);
    await expect.poll(() => metric('baton_memory_bytes{use="subscriptions"')).toBeLessThan(15_000_000);
    expect((await (await open(instance.url, stream)).readAll()).length).toBeGreaterThan(6_800_000);
    stalled.forEach((client) => client.hangUp());
  });
});

test("9,000 connections that send nothing leave room for others", async () => {
  const idle = [];
  await whileOthersAreServed("idle connections", async () => {
    for (let n = 0; n < 9000; n++) idle.push(await open(instance.url, ""));
    expect(await (await open(instance.url, request(small.ada.token, "{ __typename }"))).readAll()).toContain("Query");
  });
  idle.forEach((client) => client.hangUp());
});

for (const count of [8, 40]) {
  test(`each of ${count} pages of 100 rows of 200 KB is answered or told to come back`, async () => {
    await whileOthersAreServed(`${count} large pages`, async () => {
      const statuses = await Promise.all(
        Array.from({ length: count }, async () => {
          const response = await send(large, bodies(large));
          const answer = await response.json();
          if (response.status === 200) expect(answer.data.node.posts.nodes[99].body).toHaveLength(200_000);
          else expect([response.status, answer.errors[0].extensions.key]).toEqual([503, "overloaded"]);
          return response.status;
        }),
      );
      expect(statuses).toContain(200);
      report("answered", statuses.filter((status) => status === 200).length);
    });
  });
}

test("a request for 10,000 rows of 20 KB is refused with its cause", async () => {
  await whileOthersAreServed("10,000 large rows", async () => {
    const answer = await (await send(many, `{ ${posts(many.general, "comments(first: 100) { nodes { text } }")} }`)).json();
    expect(answer).toMatchObject({ errors: [{ extensions: { errorType: "BAD_REQUEST" } }] });
    expect(answer.errors[0].message).toContain("Ask for fewer rows or fields");
  });
});
