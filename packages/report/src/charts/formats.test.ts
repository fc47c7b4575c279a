import { expect, test } from 'vitest';
import { missingFromPdf } from './formats.ts';

test('only the drawn characters that the font lacks are missing from a PDF', async () => {
  const svg =
    '<svg><title>大阪</title><text x="1">Zürich → Москва</text><text><tspan>東京</tspan></text></svg>';
  expect(await missingFromPdf([svg])).toEqual(['東', '京']);
});
