import { z } from 'zod';

/** Every key that a schema takes, with `?` if it may be left out, and each value of an enumeration. */
function keysOf(schema, path) {
  const { properties = {}, required = [], items, additionalProperties, anyOf = [], oneOf = [] } = schema;
  const values = schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
  return [
    ...values.map((value) => `${path}=${value}`),
    ...[...anyOf, ...oneOf].flatMap((inner) => keysOf(inner, path)),
    ...[items, additionalProperties].filter((inner) => inner).flatMap((inner) => keysOf(inner, `${path}.*`)),
    ...Object.entries(properties).flatMap(([name, inner]) => [
      `${path}.${name}`,
      ...(required.includes(name) ? [] : [`${path}.${name}?`]),
      ...keysOf(inner, `${path}.${name}`),
    ]),
  ];
}

const schemaKeys = (path, schema) => [
  path,
  ...keysOf(z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' }), path),
];

function commandKeys(command, parent) {
  const path = `${parent} ${command.name()}`;
  const withChoices = (name, { argChoices = [] }) => [
    name,
    ...argChoices.map((choice) => `${name}=${choice}`),
  ];
  return [
    path,
    ...command.registeredArguments.flatMap((argument, i) => [
      ...withChoices(`${path} #${i + 1}`, argument),
      ...(argument.required ? [] : [`${path} #${i + 1}?`]),
    ]),
    ...command.options.flatMap((option) =>
      [option.long, option.short].filter(Boolean).flatMap((flag) => withChoices(`${path} ${flag}`, option)),
    ),
    ...command.commands.flatMap((own) => commandKeys(own, path)),
  ];
}

/** One line for each thing that a script can count on. Given the parts of release 1.0, it made that release's list. */
export function surfaceOf({ program, operations, analyses, files }) {
  return [
    ...new Set([
      ...commandKeys(program, 'command'),
      ...Object.entries(operations).flatMap(([name, { input }]) => schemaKeys(`operation ${name}`, input)),
      ...Object.entries(files).flatMap(([name, schema]) => schemaKeys(`file ${name}`, schema)),
      ...analyses.flatMap(({ id, inputs, options }) => [
        ...inputs.flatMap(({ roles }) => roles.map((role) => `analysis ${id} data.${role}`)),
        ...schemaKeys(`analysis ${id} options`, options),
      ]),
    ]),
  ];
}
