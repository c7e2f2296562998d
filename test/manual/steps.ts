// What must be done to run a page's blocks. A block or a line that nothing would run is refused.
import { basename } from 'node:path';
import { parse } from 'yaml';

/** The only lines that no page's test runs, each with the file that does. */
export const linesRunElsewhere = [
  [/^npm start$/, 'test/install/start.test.ts'],
  [/^npm install \S+\.tgz$/, 'test/install/tarball.test.ts'],
  [/^npm test$/, '.ci/run'],
  // No test is timed, so the benchmarks are run by hand.
  [/^(PARAXIAL_\w+=\S+ +)*npm run bench$/, 'bench/run.js'],
];

/** A word that every shell takes as it stands, or one in single quotes. */
const word = /'[^']*'|[\w./=:,+@%-]+/g;

function commandsIn({ place, text }) {
  const lines = text.replaceAll(/\\\n/g, '').split('\n');
  return lines
    .map((line) => line.replace(/(^| )#.*/, '').trim())
    .filter((line) => line && !linesRunElsewhere.some(([pattern]) => pattern.test(line)))
    .map((line) => {
      const [runner, program, ...words] = line.match(word) ?? [];
      if (runner !== 'npx' || program !== 'paraxial' || line.match(word).join(' ') !== line)
        throw new Error(`${place}: nothing runs "${line}". Write one plain npx paraxial command.`);
      return { place, words: words.map((each) => each.replaceAll("'", '')) };
    });
}

const nameOf = ({ text }) => /^(?:#|\/\/) (\S+\.(?:yaml|m?ts))\n/.exec(text)?.[1];

/** The files that the page's commands compute with, themselves or through `extends` and `plugins`. */
function filesRunBy(steps) {
  const names = new Set(
    steps
      .filter(({ words }) => ['run', 'conform', 'dispersion'].includes(words?.[0]))
      .flatMap(({ words }) => words.map((each) => basename(each))),
  );
  for (const name of names) {
    const pipeline = steps.find(({ file }) => file === name && name.endsWith('.yaml'));
    const { extends: bases = [], plugins = [] } = pipeline ? parse(pipeline.text) : {};
    for (const each of [bases, plugins].flat()) names.add(basename(each.from ?? each));
  }
  return names;
}

/**
 * A step has the `words` of a command, a `file` to save, a `pipeline` or a `program` to run, or a
 * block that is `left` to the page's test. A file that no command runs is run at the end.
 */
export function stepsOf(blocks, { fragments = [], leaves = [] } = {}) {
  const unused = new Set(fragments);
  const steps = blocks.flatMap((block, index) => {
    const { place, language, text } = block;
    const file = nameOf(block);
    const fragment = fragments.find(({ begins }) => text.startsWith(begins));
    unused.delete(fragment);
    const own = `block-${index + 1}.yaml`;
    if (language === 'sh') return commandsIn(block);
    if (leaves.includes(language)) return [{ place, left: language, text }];
    if (file && ['yaml', 'ts'].includes(language)) return [{ place, file, text }];
    if (language === 'yaml') return [{ place, pipeline: own, text, ...fragment }];
    if (language === 'csv' && fragment) {
      return [
        { place, file: 'table.csv', text },
        { place, pipeline: own, text: '{}', ...fragment },
      ];
    }
    const isCode = /^\W*((npx )?paraxial |import |(environment|starter|propagator|imager):)/m;
    if (language === 'text' && !isCode.test(text)) return [];
    throw new Error(
      `${place}: nothing runs this block. Mark it sh, yaml, ts with its file's name in a first comment, or text if it is only read.`,
    );
  });
  for (const { begins } of unused) throw new Error(`No block begins with "${begins}".`);

  const run = filesRunBy(steps);
  const rest = steps.filter(({ file }) => file && !run.has(file) && !file.endsWith('.csv'));
  return [
    ...steps,
    ...rest.map(({ place, file }) =>
      file.endsWith('.yaml') ? { place, pipeline: file } : { place, program: file },
    ),
  ];
}
