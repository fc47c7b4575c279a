import { draftOf, type ScenarioInput } from '#vodlab/scenario';
import { planSweep, runSweep, type Sweep, SweepFailure, type SweepOptions } from '#vodlab/sweep';

/** Runs a scenario at every combination of the varied values. If a run fails, it rejects with a SweepFailure. */
export async function sweep(scenario: ScenarioInput = {}, options: SweepOptions = {}): Promise<Sweep> {
  const { out, signal, onNote } = options;
  const plan = await planSweep(draftOf(scenario), { ...options, onProgress: undefined });
  const { sweep } = await runSweep(plan, options);
  if (out !== undefined) {
    const { addReport } = await import('./report.ts');
    const { warnings } = await addReport({ kind: 'sweep', sweep, command: null }, out, { signal });
    for (const warning of warnings) onNote?.(warning);
  }
  if (sweep.failures.length > 0) throw new SweepFailure(sweep);
  return sweep;
}
