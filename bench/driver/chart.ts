// The results as an SVG bar chart: a group for each request, each on its own scale.
import type { RequestName, ServerName } from "./options.js";
import { SERIES } from "./requests.js";
import { medianOf, type Results } from "./results.js";

const WIDTH = 720;
const MARGIN = 16;
const BARS_LEFT = 100;
const LONGEST_BAR = 550;
const ROW = 20;
const TOP = 44;
const COLOURS: Record<ServerName, string> = {
  baton: "#d9480f",
  "dgs-plain": "#91b4d9",
  "dgs-tuned": "#3b73af",
  mercurius: "#4c9a7a",
  floor: "#adb5bd",
};

export function chart(results: Results): string {
  const groupHeight = (results.servers.length + 2) * ROW;
  const height = TOP + results.requests.length * groupHeight;
  const title = "Requests a second; longer is better, and each group has its own scale";
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`,
    ` role="img" font-family="sans-serif" font-size="13" fill="#212529">`,
    `<title>${title}</title>`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    `<text x="${MARGIN}" y="26" font-size="15">${title}</text>`,
    ...results.requests.flatMap((request, i) => group(results, request, TOP + i * groupHeight)),
    "</svg>\n",
  ].join("\n");
}

function group(results: Results, request: RequestName, top: number): string[] {
  const rates = results.servers.map((server) => medianOf(results, server, request, "perSecond"));
  const bars = results.servers.flatMap((server, i) => {
    const y = top + (i + 1) * ROW;
    const length = Math.round((rates[i] / Math.max(...rates)) * LONGEST_BAR);
    return [
      `<text x="${BARS_LEFT - 8}" y="${y + 13}" text-anchor="end">${server}</text>`,
      `<rect x="${BARS_LEFT}" y="${y}" width="${length}" height="${ROW - 3}" fill="${COLOURS[server]}"/>`,
      `<text x="${BARS_LEFT + length + 6}" y="${y + 13}">${Math.round(rates[i]).toLocaleString("en")}</text>`,
    ];
  });
  return [`<text x="${MARGIN}" y="${top + 13}" font-weight="bold">${SERIES[request].title}</text>`, ...bars];
}
