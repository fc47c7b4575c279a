import { InputError, quote } from './errors.ts';
import { suggest } from './suggest.ts';
import { snap } from './time.ts';
import { parseDuration } from './units.ts';

/** An option's value as a scenario or a flag writes it. */
export type Written = string | number | boolean | null;

/** One option of a strategy. The same definition parses it, documents it and types it. */
export interface Option<Value> {
  readonly default: Written;
  readonly help: string;
  /** What may be written, for people: "a time", "shortest | first-come". */
  readonly accepts: string;
  parse(written: Written): Value;
}

export type OptionSet = Record<string, Option<unknown>>;
export type OptionValues<Set extends OptionSet> = {
  readonly [Name in keyof Set]: Set[Name] extends Option<infer Value> ? Value : never;
};

interface Range {
  min?: number;
  max?: number;
  whole?: boolean;
}

function describeRange({ min, max, whole }: Range): string {
  const noun = whole ? 'a whole number' : 'a number';
  if (min !== undefined && max !== undefined) return `${noun} from ${min} to ${max}`;
  if (min !== undefined) return `${noun} of ${min} or more`;
  return max === undefined ? noun : `${noun} of ${max} or less`;
}

export const option = {
  /** A time above zero, in seconds. */
  duration(initial: string | null, help: string): Option<number> {
    const parse = (written: Written) => {
      const seconds = snap(parseDuration(written));
      if (seconds < 0.001) throw new InputError(`${quote(String(written))} is too short`, 'Use 1ms or more.');
      return seconds;
    };
    return { default: initial, help, accepts: 'a time', parse };
  },

  number(initial: number | null, help: string, range: Range = {}): Option<number> {
    const accepts = describeRange(range);
    const parse = (written: Written) => {
      const value = typeof written === 'string' && written.trim() !== '' ? Number(written) : written;
      const { min = -Infinity, max = Infinity, whole } = range;
      const fits = typeof value === 'number' && Number.isFinite(value) && value >= min && value <= max;
      if (fits && (!whole || Number.isInteger(value))) return value;
      throw new InputError(`${quote(String(written))} is not allowed`, `Use ${accepts}.`);
    };
    return { default: initial, help, accepts, parse };
  },

  choice<const Name extends string>(
    names: readonly Name[],
    initial: NoInfer<Name> | null,
    help: string,
  ): Option<Name> {
    const parse = (written: Written) => {
      const name = names.find((candidate) => candidate === String(written));
      if (name !== undefined) return name;
      throw new InputError(`${quote(String(written))} is not a choice`, suggest(String(written), names));
    };
    return { default: initial, help, accepts: names.join(' | '), parse };
  },

  flag(initial: boolean, help: string): Option<boolean> {
    const words = option.choice(['true', 'false'], null, help);
    return { ...words, default: initial, parse: (written) => words.parse(written) === 'true' };
  },

  /** Lets an option go unset, which its default of null then means. */
  optional<Value>(inner: Option<Value>): Option<Value | undefined> {
    return { ...inner, parse: (written) => (written === null ? undefined : inner.parse(written)) };
  },
};

/** Reads written options, filling in defaults. Throws an InputError that names the option. */
export function parseOptions<Set extends OptionSet>(
  strategy: { name: string; options?: Set },
  written: Record<string, Written>,
): OptionValues<Set> {
  const options: OptionSet = strategy.options ?? {};
  for (const name of Object.keys(written)) {
    if (Object.hasOwn(options, name)) continue;
    throw new InputError(
      `${strategy.name} has no option ${quote(name)}`,
      suggest(name, Object.keys(options)),
      { key: ['strategy', name] },
    );
  }
  const values = Object.entries(options).map(([name, definition]) => {
    try {
      return [name, definition.parse(Object.hasOwn(written, name) ? written[name] : definition.default)];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${strategy.name}'s option ${name}: ${error.problem}`, error.cure, {
        key: ['strategy', name],
      });
    }
  });
  return Object.fromEntries(values);
}
