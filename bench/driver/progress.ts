const started = Date.now();

/** Tells what is going on, on stderr, so that stdout holds only the report. */
export function progress(message: string): void {
  const seconds = Math.floor((Date.now() - started) / 1000);
  console.error(`[${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}] ${message}`);
}
