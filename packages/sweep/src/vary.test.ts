import { describe, expect, test } from 'vitest';
import { InputError } from '#vodlab/core';
import { axesOf, textOf } from './vary.ts';

const valuesOf = (text) => axesOf(`key=${text}`)[0].values;

describe('the values of --vary', () => {
  test.each([
    ['0.2:2:0.2', [0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4, 1.6, 1.8, 2]],
    ['0.1:0.3:0.1', [0.1, 0.2, 0.3]],
    ['0.3:0:-0.1', [0.3, 0.2, 0.1, 0]],
    ['1e-7:3e-7:1e-7', [1e-7, 2e-7, 3e-7]],
    ['0:1:0.4', [0, 0.4, 0.8]],
    ['2:2:1', [2]],
    ['10min:30min:10min', ['10min', '20min', '30min']],
    ['0:1h:30min', ['0min', '30min', '60min']],
    ['500MB:1.5GB:0.5GB', ['500MB', '1000MB', '1500MB']],
    ['10%:30%:10%', ['10%', '20%', '30%']],
    ['3/min:9/min:3/min', ['3/min', '6/min', '9/min']],
    ['0.05, 1:2:1', [0.05, 1, 2]],
  ])('the range %s', (text, values) => expect(valuesOf(text)).toEqual(values));

  test.each([
    ['baodm,unicast', ['baodm', 'unicast']],
    ['tree:2:3,line:4', ['tree:2:3', 'line:4']],
    ['baodm:order=first-come,unicast', ['baodm:order=first-come', 'unicast']],
    ['hybrid:batch=5min,use=prefix,hybrid:use=none', ['hybrid:batch=5min,use=prefix', 'hybrid:use=none']],
    ['[1,2],{a: 1, b: 2}', ['[1,2]', '{a: 1, b: 2}']],
    ['007,0.50', ['007', 0.5]],
  ])('the list %s', (text, values) => expect(valuesOf(text)).toEqual(values));

  test.each([
    ['rate', /not KEY=VALUES/],
    ['rate=', /missing/],
    ['rate=1,,2', /missing/],
    ['rate=1,1.0', /twice/],
    ['rate=1:2', /FROM:TO:STEP/],
    ['rate=1:2:0', /never reaches/],
    ['rate=2:1:0.5', /never reaches/],
    ['rate=3:12:3/min', /units/],
    ['buffer=10min:1GB:10min', /units/],
    ['rate=0:1:1e-9', /1,000,000,001 runs.*100,000/],
  ])('%s is refused', (text, message) => {
    expect(() => axesOf(text)).toThrow(InputError);
    expect(() => axesOf(text)).toThrow(message);
  });

  test('the library takes an object of lists or of ranges, or the text of the flag', () => {
    const axes = [
      { key: 'rate', values: [1, 2] },
      { key: 'strategy', values: ['baodm'] },
    ];
    expect(axesOf({ rate: [1, 2], strategy: ['baodm'] })).toEqual(axes);
    expect(axesOf({ rate: '1:2:1', strategy: 'baodm' })).toEqual(axes);
    expect(axesOf(['rate=1,2', 'strategy=baodm'])).toEqual(axes);
  });

  test('a strategy given as an object is written as in a flag', () => {
    expect(textOf({ name: 'hybrid', batch: '5min', use: 'prefix' })).toBe('hybrid:batch=5min,use=prefix');
  });
});
