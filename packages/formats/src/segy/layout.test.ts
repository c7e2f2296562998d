import { describe, expect, it } from 'vitest';
import { allSamples, refusal, scratchFolder } from '../files.fixture.ts';
import { detectFormat, openTraces } from '../index.ts';
import { defaultSamples, floats, segyBytes, textRecord } from '../traces/trace-bytes.fixture.ts';

const { folder, save } = scratchFolder();
const open = (options: Parameters<typeof segyBytes>[0], ...after: Buffer[]) =>
  openTraces(save('line.dat', segyBytes(options), ...after));

describe('SEG-Y samples', () => {
  const cases: [number, string[], number[]][] = [
    [1, ['c276a000', '41100000', '42010000'], [-118.625, 1, 1]],
    [2, ['fffffffe', '7fffffff'], [-2, 2147483647]],
    [3, ['fffe', '0102'], [-2, 258]],
    [5, ['c0200000'], [-2.5]],
    [6, ['3fb999999999999a'], [0.1]],
    [7, ['fffffe', '010203'], [-2, 66051]],
    [8, ['fe', '7f'], [-2, 127]],
    [9, ['fffffffffffffffe', '0000000100000000'], [-2, 2 ** 32]],
    [10, ['fffffffe'], [2 ** 32 - 2]],
    [11, ['fffe'], [65534]],
    [12, ['8000000000000000'], [2 ** 63]],
    [15, ['fffffe'], [2 ** 24 - 2]],
    [16, ['fe'], [254]],
  ];
  it.each(cases)('decodes format %i in both byte orders', (code, words, expected) => {
    for (const little of [false, true]) {
      const bytes = words.map((word) => Buffer.from(word, 'hex'));
      const data = Buffer.concat(bytes.map((word) => (little ? word.reverse() : word)));
      const binary = [[3225, 'i16', code]] as const;
      const file = open({ traces: 2, samples: words.length, little, binary, data: () => data });
      expect(allSamples(file)).toEqual([...expected, ...expected]);
    }
  });

  it('reads any run of traces from a file of many pieces', () => {
    const file = open({ traces: 700, samples: 200 });
    const into = new Float32Array(600 * 200);
    file.read(99, 600, into);
    expect([...into]).toEqual(defaultSamples(700, 200).slice(99 * 200, 699 * 200));
    expect(() => file.read(101, 600, into)).toThrow(RangeError);
  });

  describe('in the other kind of float than stated', () => {
    const wave = (trace: number) =>
      Array.from({ length: 200 }, (_, time) => 900 * Math.sin(time + trace) * 0.97 ** time);
    const ibm = (value: number) => {
      const exponent = Math.floor(Math.log2(Math.abs(value)) / 4) + 1;
      const word = Buffer.alloc(4);
      if (value === 0) return word;
      word.writeUInt32BE(Math.floor((Math.abs(value) / 16 ** exponent) * 2 ** 24));
      word[0] = (value < 0 ? 128 : 0) + 64 + exponent;
      return word;
    };
    const data = {
      ieee: (trace: number) => floats(wave(trace)),
      ibm: (trace: number) => Buffer.concat(wave(trace).map(ibm)),
    };
    it.each([
      ['ieee', 5, 1],
      ['ibm', 1, 5],
    ] as const)('warns of %s samples, and takes the override', (kind, right, wrong) => {
      const stating = (code: number) =>
        open({ samples: 200, data: data[kind], binary: [[3225, 'i16', code]] });
      expect(stating(right).warnings).toEqual([]);
      const { warnings, path } = stating(wrong);
      expect(warnings).toEqual([expect.stringContaining(`sampleFormat: ${kind}`)]);
      const mended = openTraces(path, { sampleFormat: kind });
      expect(mended.warnings).toEqual([]);
      expect(allSamples(mended)[1]).toBeCloseTo(wave(0)[1], 3);
    });

    it('does not take an IEEE velocity for IBM', () => {
      const speeds = (trace: number) => wave(trace).map((_, depth) => 1500 + depth + trace / 7);
      expect(open({ samples: 200, data: (trace) => floats(speeds(trace)) }).warnings).toEqual([]);
    });
  });
});

describe('SEG-Y headers', () => {
  const blank = textRecord('');
  const stanza = textRecord('((SEG: Notes))');
  const counted = [3505, 'i16', 2] as const;
  const uncounted = [3505, 'i16', -1] as const;
  const layouts: [string, Parameters<typeof segyBytes>[0], Buffer[]?][] = [
    ['counted extended text', { binary: [counted], extendedText: [blank, blank] }],
    [
      'extended text ended in EBCDIC',
      { binary: [uncounted], extendedText: [blank, textRecord('((SEG: ENDTEXT))', 'cp037')] },
    ],
    ['junk for a count in revision 0', { revision: 0, binary: [[3505, 'i16', 4321]] }],
    [
      'junk in the words of revision 2',
      {
        binary: [
          [3269, 'i32', 77],
          [3507, 'i32', 9],
        ],
      },
    ],
    [
      'a 32-bit count of extra headers',
      { revision: 2, headerBytes: 720, binary: [[3507, 'i32', 2]] },
    ],
    [
      'a 16-bit count of extra headers',
      { revision: 2, headerBytes: 480, binary: [[3507, 'i16', 1]] },
    ],
    [
      'an offset to the first trace',
      { revision: 2, binary: [[3521, 'u64', 3617]], extendedText: [Buffer.alloc(17)] },
    ],
    [
      'an extended sample count',
      {
        revision: 2,
        binary: [
          [3221, 'i16', 9],
          [3269, 'i32', 5],
        ],
      },
    ],
    ['a sample count in the traces alone', { binary: [[3221, 'i16', 0]] }],
    ['a wrong sample count in the traces', { words: () => [[115, 'i16', 462]] }],
    ['counted trailers', { revision: 2, binary: [[3529, 'i32', 2]] }, [stanza, blank]],
    ['uncounted trailers', { revision: 2, binary: [[3529, 'i32', -1]] }, [stanza, blank]],
    [
      'counted traces',
      {
        revision: 2,
        binary: [
          [3529, 'i32', -1],
          [3513, 'u64', 3],
        ],
      },
      [blank],
    ],
    ['a text header of zeros', { text: Buffer.alloc(3200) }],
  ];
  it.each(layouts)('finds the traces of a file with %s', (_, options, after) => {
    for (const little of [false, true]) {
      const file = open({ ...options, little }, ...(Array.isArray(after) ? after : []));
      expect(file).toMatchObject({ format: 'segy', traces: 3, samples: 5, warnings: [] });
      expect(allSamples(file)).toEqual(defaultSamples());
    }
  });

  it('believes the trace headers over a binary header that does not fit, and says so', () => {
    const file = open({ binary: [[3221, 'i16', 8]] });
    expect(allSamples(file)).toEqual(defaultSamples());
    expect(file.warnings).toEqual([expect.stringMatching(/states 8 samples.*agree on 5/)]);
  });

  it('finds the sample interval wherever it is stated, and never guesses one', () => {
    const unstated = [[3217, 'i16', 0]] as const;
    expect(open({ binary: unstated }).sampleInterval).toBe(0.004);
    expect(
      open({ binary: unstated, words: () => [[117, 'i16', 0]] }).sampleInterval,
    ).toBeUndefined();
    expect(open({ revision: 2, binary: [[3273, 'f64', 62.5]] }).sampleInterval).toBe(62.5e-6);
    expect(open({ binary: [[3217, 'i16', -4000]] }).sampleInterval).toBe(0.004);
    expect(open({ binary: [[3217, 'i16', 2000]] })).toMatchObject({
      sampleInterval: 0.002,
      warnings: [expect.stringMatching(/2000 µs and the first trace 4000 µs/)],
    });
  });

  it.each([
    [1, 0, -0.25, 0],
    [1, -10, -0.025, 0],
    [1, 10, -2.5, 0],
    [0, -2536, -0.25, 0],
    [0, -10, -0.025, 1],
  ])('in revision %i applies a time scalar of %i', (revision, scalar, delay, warnings) => {
    const file = open({
      revision,
      words: () => [
        [109, 'i16', -250],
        [215, 'i16', scalar],
      ],
    });
    expect([...file.headers().delays]).toEqual([delay, delay, delay]);
    expect(file.warnings).toHaveLength(warnings);
  });
});

describe('a broken SEG-Y file', () => {
  const whole = segyBytes();

  it('is recognised and refused wherever it is cut', () => {
    for (let size = 20; size < whole.length; size += 37) {
      if (size >= 3600 && (size - 3600) % 260 === 0) continue;
      const path = save('cut.dat', whole.subarray(0, size));
      expect(detectFormat(path)).toBe('segy');
      expect(refusal(() => openTraces(path))).toMatch(new RegExp(`has ${size} bytes.*cut off`));
    }
  });

  it('is refused with the trace and both sizes', () => {
    const path = save('cut.sgy', whole.subarray(0, -10));
    expect(refusal(() => openTraces(path))).toMatch(
      /cut.sgy, trace 3: .*4370 bytes, but needs 4380/,
    );
  });

  const faults: [RegExp, Parameters<typeof segyBytes>[0]][] = [
    [
      /byte 3505: .*9 extended text headers, so 32400 bytes.*has 4380/,
      { binary: [[3505, 'i16', 9]] },
    ],
    [/byte 3505: .*no \(\(SEG: EndText/, { binary: [[3505, 'i16', -1]] }],
    [/byte 3513: .*4 traces.*4640 bytes.*has 4380/, { revision: 2, binary: [[3513, 'u64', 4]] }],
    [/byte 3529: .*7 trailer/, { revision: 2, binary: [[3529, 'i32', 7]] }],
    [
      /trace 1: .*2000000 big-endian/,
      { revision: 2, binary: [[3269, 'i32', 2e6]], words: () => [[115, 'i16', 0]] },
    ],
    [/byte 3225: .*code is 0.*sampleFormat/, { binary: [[3225, 'i16', 0]] }],
    [/byte 3225: .*fixed point with gain/, { binary: [[3225, 'i16', 4]] }],
    [/byte 3221: the sample count is 0/, { samples: 0, data: () => Buffer.alloc(0) }],
    [/byte 3297: .*swapped in pairs/, { revision: 2, binary: [[3297, 'i32', 0x02010403]] }],
    [
      /trace 2: the header states 6 samples.*earlier traces have 5/,
      {
        words: (trace) => [[115, 'i16', 5 + trace]],
        data: (trace) => Buffer.alloc(20 + 4 * trace),
      },
    ],
  ];
  it.each(faults)('is refused with %s', (message, options) => {
    expect(refusal(() => open(options))).toMatch(message);
  });

  it('does not pass its extended text off as traces', () => {
    const extendedText = [textRecord('((SEG: Notes))')];
    const bytes = segyBytes({ revision: 0, binary: [[3505, 'i16', 1]], extendedText });
    const path = save('cut.sgy', bytes.subarray(0, 3600 + 14 * 260));
    expect(refusal(() => openTraces(path))).toMatch(/trace 2: the file ends inside/);
  });

  it('opens with no format code once the user states the format', () => {
    const path = save('uncoded.sgy', segyBytes({ binary: [[3225, 'i16', 0]] }));
    expect(allSamples(openTraces(path, { sampleFormat: 'ieee' }))).toEqual(defaultSamples());
  });

  it('is told from what is no trace file at all', () => {
    expect(refusal(() => openTraces(save('empty.sgy')))).toMatch(/empty.sgy: the file is empty/);
    expect(refusal(() => openTraces(folder))).toMatch(/a folder, not a file/);
    expect(refusal(() => openTraces(`${folder}/absent.sgy`))).toMatch(/no such file/);
    expect(refusal(() => openTraces(save('notes.txt', 'Some notes')))).toMatch(
      /neither SEG-Y nor SU/,
    );
  });

  it('is noticed when it shrinks after opening', () => {
    const file = openTraces(save('shrinking.sgy', whole));
    save('shrinking.sgy', whole.subarray(0, 4000));
    expect(refusal(() => allSamples(file))).toMatch(/byte 4001: the file has become shorter/);
  });
});
