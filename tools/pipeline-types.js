// Turns the plugins' option schemas into types, so that a wrong option fails to compile.
import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';

/** The options whose text names an input file. */
const fileOptions = ['file', 'ctd', 'picks', 'observed', 'beneath'];

function comment({ description }) {
  return description ? `/** ${description.replaceAll('*/', '* /')} */\n` : '';
}

function objectType({ properties = {}, required = [], additionalProperties }) {
  if (typeof additionalProperties === 'object')
    return `{ readonly [name: string]: ${typeOf(additionalProperties)} }`;
  const members = Object.entries(properties).map(
    ([key, schema]) =>
      `${comment(schema)}readonly ${JSON.stringify(key)}${required.includes(key) ? '' : '?'}: ${typeOf(schema, key)};\n`,
  );
  return `{\n${members.join('')}}`;
}

function typeOf(schema, key) {
  const union =
    schema.anyOf ??
    schema.oneOf ??
    (Array.isArray(schema.type) && schema.type.map((type) => ({ type })));
  if (union) return union.map((each) => typeOf(each, key)).join(' | ');
  const choices = schema.enum ?? (schema.const === undefined ? undefined : [schema.const]);
  if (choices) return choices.map((choice) => JSON.stringify(choice)).join(' | ');
  switch (schema.type) {
    case 'object':
      return objectType(schema);
    case 'array': {
      if (schema.prefixItems)
        return `readonly [${schema.prefixItems.map((item) => typeOf(item)).join(', ')}]`;
      const item = typeOf(schema.items);
      return `ReadonlyArray<${item}>${item === 'number' ? ' | Float32Array | Float64Array' : ''}`;
    }
    case 'string':
      return fileOptions.includes(key) ? 'Data' : 'string';
    case 'integer':
      return 'number';
    case undefined:
      throw new Error(`the option ${key} has a schema with no type: ${JSON.stringify(schema)}`);
    default:
      return schema.type;
  }
}

/** Adds the built-in plugins to the library's declarations in a built `folder`. */
export function writePipelineTypes(folder) {
  const listing = execFileSync(
    process.execPath,
    [join(folder, 'paraxial.js'), 'plugins', '--json'],
    {
      maxBuffer: 1 << 26,
    },
  );
  const members = JSON.parse(listing).map(({ name, kind, summary, schema }) => {
    // The runtime reads a propagator's coefficients from a file, where the option names one.
    const { coefficients } = kind === 'propagator' ? (schema.properties ?? {}) : {};
    if (coefficients)
      schema.properties.coefficients = {
        ...coefficients,
        anyOf: [coefficients, { type: 'string' }],
      };
    return `${comment({ description: summary })}'${name}': { kind: '${kind}'; options: ${typeOf(schema)} };\n`;
  });
  appendFileSync(
    join(folder, 'types/distribution/src/api.d.ts'),
    `export interface Plugins {\n${members.join('')}}\n`,
  );
}
