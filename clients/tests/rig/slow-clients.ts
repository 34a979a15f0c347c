// Clients of a server on loopback that send or read slowly, or not at all.
import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

/** Sends the text, and then neither sends nor reads until told to. */
export async function open(url: string, text: string) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1");
  const closed = new Promise((done) => socket.on("error", () => {}).once("close", done));
  await once(socket, "connect");
  socket.write(text);
  return {
    hangUp: () => socket.destroy(),
    /** Waits for the start of the answer, and reads no more than its status. */
    async status() {
      await once(socket, "readable");
      const start = socket.read("HTTP/1.1 200".length);
      socket.unshift(start);
      return Number(start.toString().slice(-3));
    },
    /** Reads until the connection ends, and gives what came. It hurries once `slowly` says no. */
    async readAll(bytesPerSecond = Infinity, slowly = () => true) {
      const pieces: Buffer[] = [];
      socket.on("data", async (piece: Buffer) => {
        pieces.push(piece);
        if (bytesPerSecond < Infinity && slowly()) {
          socket.pause();
          await sleep((piece.length / bytesPerSecond) * 1000);
          socket.resume();
        }
      });
      socket.resume();
      await closed;
      return Buffer.concat(pieces).toString();
    },
  };
}

/** A whole request, after whose answer the server closes the connection. */
export function request(token: string, query: string, accept = "application/json") {
  const body = JSON.stringify({ query });
  const headers = [`Authorization: Bearer ${token}`, `Accept: ${accept}`, `Content-Length: ${body.length}`];
  return `POST /graphql HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Type: application/json\r\n${headers.join("\r\n")}\r\n\r\n${body}`;
}

/** The start of a request with no token, whose body stops after one byte. */
export const stalledBody = (path: string, type: string, length: number) =>
  `POST ${path} HTTP/1.1\r\nHost: localhost\r\nContent-Type: ${type}\r\nContent-Length: ${length}\r\n\r\n-`;
