// The fault tests with fifty schedules. Shells differ in how they set a variable, so it is set here.
import { startVitest } from 'vitest/node';

process.env.VODLAB_SCHEDULES ??= '50';
await startVitest('test', ['test/faults.test.ts'], { run: true });
