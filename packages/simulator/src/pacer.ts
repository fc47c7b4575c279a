import { setImmediate } from 'node:timers/promises';
import type { Planner } from '#vodlab/core';
import { checkMemory } from '#vodlab/input';

/** How long the simulator works before it reports progress and lets a signal be heard. */
const BREATH_MS = 100;
/** Reading the clock costs as much as an event, so it is read after so many. */
const EVENTS_A_LOOK = 1000;

/** Breaks a planner's work into short stretches, however many events lie between two requests. */
export class Pacer {
  private breathed = performance.now();
  private eventsLeft = EVENTS_A_LOOK;

  constructor(private readonly planner: Planner) {}

  /** Runs the events before a time. False if it stopped short of that, for a breath. */
  reaches(time: number): boolean {
    for (;;) {
      // What the caller does at that time counts as one more.
      this.eventsLeft -= this.planner.approach(time, this.eventsLeft) + 1;
      if (this.eventsLeft >= 0) return true;
      this.eventsLeft = EVENTS_A_LOOK;
      if (performance.now() - this.breathed >= BREATH_MS) return false;
    }
  }

  /** `onBreath` may throw, to end the run. */
  async breathe(onBreath: () => void): Promise<void> {
    checkMemory();
    await setImmediate();
    onBreath();
    this.breathed = performance.now();
  }
}
