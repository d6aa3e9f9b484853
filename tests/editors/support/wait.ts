import { setTimeout } from "node:timers/promises";

/** Long enough for a busy machine. Only a failure waits so long. */
export const PATIENCE_MS = 90_000;

/** Tries until `attempt` throws no more, and gives its last error when time runs out. */
export async function eventually<T>(attempt: () => T | Promise<T>): Promise<T> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(100);
    }
  }
}
