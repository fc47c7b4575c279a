import { InputError } from '#vodlab/core';

export const cutOff = (inside: string, line: number): InputError =>
  new InputError(
    `the file ends inside ${inside}, so it looks cut off`,
    'Copy or download the whole file again.',
    { line },
  );

export const malformed = (format: string, problem: string, line: number): InputError =>
  new InputError(`${problem}, which is not valid ${format}`, 'Mend this line, or export the file again.', {
    line,
  });
