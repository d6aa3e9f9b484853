import { test } from "node:test";
import { inspect } from "node:util";

/** A test that is given a second try, since a browser on a busy machine can miss a key. */
export function browserTest(name: string, run: () => Promise<void>): void {
  test(name, async (context) => {
    try {
      await run();
    } catch (error) {
      context.diagnostic(`Trying again after: ${inspect(error)}`);
      await run();
    }
  });
}
