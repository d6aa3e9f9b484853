// When restarting a crashed server is no longer worth it.

const MAX_RESTARTS = 3;
const WINDOW_MS = 3 * 60 * 1000;

export class CrashCounter {
  private times: number[] = [];

  /** Records a crash. */
  allowsRestart(now: number): boolean {
    this.times = [...this.times.filter((time) => now - time < WINDOW_MS), now];
    return this.times.length <= MAX_RESTARTS;
  }
}
