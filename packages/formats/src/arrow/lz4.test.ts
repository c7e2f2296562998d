import { expect, test } from 'vitest';
import { decodeLz4 } from './lz4.ts';

const frame = (...blocks) => Buffer.from(`04224d184040c0${blocks.join('')}00000000`, 'hex');

test('follows matches into their own copy and into an earlier block', () => {
  // "abc" as it is; then "d", 4 + 15 + 1 bytes from 4 back, and "vwxyz".
  const bytes = frame('03000080616263', '0b000000', '1f64040001', '50767778797a');
  expect(Buffer.from(decodeLz4(bytes, 29)).toString()).toBe(`${'abcd'.repeat(6)}vwxyz`);
});

test('refuses a match from before the start', () => {
  expect(() => decodeLz4(frame('0b000000', '1f64040001', '50767778797a'), 26)).toThrow(/damaged/);
});

test.each([28, 30])('refuses a frame of 29 bytes that is said to hold %i', (length) => {
  const bytes = frame('03000080616263', '0b000000', '1f64040001', '50767778797a');
  expect(() => decodeLz4(bytes, length)).toThrow(/damaged|29 of its 30/);
});
