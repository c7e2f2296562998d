import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { refusal } from '../files.fixture.ts';
import { ListReader } from './list-reader.ts';

const read = (text, count) => new ListReader('a.in', text).read(count, 'the values').values;

describe('list-directed input', () => {
  it.each([
    ['50 50. 5.E+1 5d1 5.0+1 500-1 +.5e2', [50, 50, 50, 50, 50, 50, 50]],
    ['1,2 , 3\t4', [1, 2, 3, 4]],
    ['1,2,3', [1, 2, 3]],
    ['3*50. 7', [50, 50, 50, 7]],
    ['1,,3', [1, undefined, 3]],
    ['1 2* 4', [1, undefined, undefined, 4]],
    ['1\n\n2 3 and words', [1, 2, 3]],
    ['! 9 9\nz c\n;;\n1 2!9', [1, 2]],
    ['1,5;2,25;;', [1.5, 2.25]],
    ['\u22121\u00a02', [-1, 2]],
  ])('reads %j', (text, values) => {
    expect(read(text, values.length)).toEqual(values);
  });

  it('ends a read at a slash', () => {
    expect(read('1 2/ 3\n4', 6)).toEqual([1, 2]);
  });

  it.each([
    ['1 2m', 'line 1: "1 2m" gives 1 of the 2 values due (the values), and "2m" is not a number'],
    ['O.5 2\n1 2', '"O.5" is not a number'],
    ['NaN NaN\n1 2', '"NaN" is not a number'],
    ['1 1e999', '"1e999" is not a number'],
    ['1\n2 3', 'line 1: "1" gives 1 of the 2 values'],
    ['\n! nothing', 'line 2: the file ends where it should give the values'],
    ['0.0 1,5', 'the comma in "1,5"'],
    ['10,000 200', 'the comma in "10,000"'],
    ['1,500.0 200.0', 'the comma in "1,500.0"'],
    ['0,0,1500,5', 'the comma in "0,0"'],
  ])('refuses %j', (text, message) => {
    expect(refusal(() => read(text, 2))).toContain(message);
  });

  it('reads decimal commas rightly or not at all', () => {
    const value = fc.integer({ min: 0, max: 9_999_999 }).map((whole) => whole / 1000);
    const row = fc.array(value, { minLength: 2, maxLength: 4 });
    fc.assert(
      fc.property(row, fc.constantFrom(' ', '\t', ';', '; '), (values, separator) => {
        const text = values.join(separator).replaceAll('.', ',');
        const doubtful = values.filter((each) => !Number.isInteger(each));
        let outcome;
        try {
          outcome = read(text, values.length);
        } catch (error) {
          outcome = /comma/.test(error.message) ? 'a comma' : error;
        }
        const likeThousands = doubtful.every((each) => /^[1-9]\d{0,2}\.\d{3}$/.test(String(each)));
        expect(outcome).toEqual(doubtful.length > 0 && likeThousands ? 'a comma' : values);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
