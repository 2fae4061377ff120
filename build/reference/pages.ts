import type { Command } from 'commander';
import { z } from 'zod';
import { createProgram } from '../../cli/program.ts';
import type { Analysis } from '../../core/analyses/definition.ts';
import { ANALYSES } from '../../core/analyses/index.ts';
import { optionInfo } from '../../core/basics/option.ts';
import { sourceSchema } from '../../core/reading/source.ts';
import { datasetSchema, specificationSchema } from '../../project/specification.ts';

type JsonSchema = z.core.JSONSchema.BaseSchema;

const GENERATED = '<!-- Written by `npm run docs` from the definitions in the source. -->';

const code = (text: string): string => `\`${text}\``;

function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

function commandSections(command: Command, parents: string[]): string[] {
  const path = [...parents, command.name()];
  const operands = command.registeredArguments.map((argument) => {
    const name =
      argument.argChoices?.join('|') ?? `${argument.name().toUpperCase()}${argument.variadic ? '...' : ''}`;
    return argument.required ? name : `[${name}]`;
  });
  const rows = [
    ...command.registeredArguments
      .filter(({ description }) => description)
      .map((argument) => [code(argument.name().toUpperCase()), argument.description]),
    ...command.options.map(({ flags, description, argChoices }) => [
      code(flags),
      `${description}${argChoices ? `: ${argChoices.map(code).join(' ')}` : ''}`,
    ]),
  ];
  return [
    `## ${path.slice(1).join(' ') || path[0]}`,
    `${code([...path, ...operands].join(' '))}: ${command.description().replace(/\.$/, '')}.`,
    ...(rows.length > 0 ? [table(['Argument', 'Meaning'], rows)] : []),
    ...command.commands.flatMap((own) => commandSections(own, path)),
  ];
}

function commandLinePage(): string[] {
  return [
    '# Command line',
    GENERATED,
    'Data go to standard output; notices and progress go to standard error. The exit code is 0 when done, 2 for bad input or usage, and 1 for any other failure, a result that `verify` does not reproduce or `refresh` cannot rerun included.',
    ...commandSections(createProgram(), []),
  ];
}

function jsonSchemaOf(schema: z.ZodType): JsonSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, {
    io: 'input',
    override({ zodSchema, jsonSchema }) {
      const info = optionInfo.get(zodSchema);
      if (info) Object.assign(jsonSchema, { title: info.label, description: info.help });
    },
  });
  return rest;
}

function typeText({ enum: values, type, items, anyOf, minimum, maximum }: JsonSchema): string {
  if (values) return values.map((value) => code(String(value))).join(', ');
  if (anyOf) return anyOf.map(typeText).join(' or ');
  if (type === 'array') return `list of ${typeText(items as JsonSchema)}`;
  return `${type}${minimum !== undefined && Number(maximum) < 1e9 ? ` ${minimum} to ${maximum}` : ''}`;
}

function analysisSections({ id, summary, inputs, options, without = {}, methodVersion }: Analysis): string[] {
  const { properties = {}, required = [] } = jsonSchemaOf(options);
  const optionRows = Object.entries(properties as Record<string, JsonSchema>).map(([name, own]) => [
    code(name),
    typeText(own),
    required.includes(name) ? 'required' : own.default === undefined ? '' : code(JSON.stringify(own.default)),
    `${own.title}. ${own.description}`,
  ]);
  const inputRows = inputs.map(({ roles, help, optional, unless }) => [
    roles.map(code).join(' or '),
    optional ? 'optional' : unless ? `unless ${unless.map(code).join(' or ')}` : 'required',
    help,
  ]);
  return [
    `## ${id}`,
    `${summary} Method version ${methodVersion}.`,
    table(['Data', 'Needed', 'Meaning'], inputRows),
    table(['Option', 'Values', 'Default', 'Meaning'], optionRows),
    ...Object.entries(without).map(([name, reason]) => `There is no ${code(name)}. ${reason}`),
  ];
}

function specificationPage(): string[] {
  const example = {
    analysis: 'sullivan',
    data: { mortality: ['Deaths_1x1.txt', 'Exposures_1x1.txt'], prevalence: 'limitation.csv' },
    select: { populations: ['Sweden'], years: { from: 2004 } },
    options: { fromAge: 65, indicators: { dfle: ['none'] } },
  };
  return [
    '# Specifications',
    GENERATED,
    '`halecast run` takes a JSON file. An unknown key is an error. `specification.schema.json`, beside this page, is its JSON Schema; an editor finds it through the key `$schema`.',
    `\`\`\`json\n${JSON.stringify(example, null, 2)}\n\`\`\``,
    table(
      ['Key', 'Holds'],
      [
        ['`analysis`', `One of ${ANALYSES.map(({ id }) => code(id)).join(', ')}.`],
        [
          '`data`',
          'For each role, a [source](../data-formats.md) whose paths are relative to the specification; or, with `--project`, `{"dataset": NAME}`.',
        ],
        ['`select`', '`populations`, `sexes` and `years` (`from`, `to`). What is left out is not narrowed.'],
        ['`options`', "The analysis's options, below."],
        ['`name`', 'What a project or a PDF calls the analysis.'],
      ],
    ),
    ...ANALYSES.flatMap(analysisSections),
  ];
}

function specificationJsonSchema(): object {
  return {
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Halecast specification',
    ...jsonSchemaOf(specificationSchema),
    oneOf: ANALYSES.map(({ id, inputs, options }) => ({
      properties: {
        analysis: { const: id },
        data: {
          type: 'object',
          properties: Object.fromEntries(
            inputs.flatMap(({ roles }) => roles.map((role) => [role, { $ref: '#/$defs/data' }])),
          ),
          additionalProperties: false,
        },
        options: jsonSchemaOf(options),
      },
    })),
    $defs: { data: jsonSchemaOf(z.union([sourceSchema, datasetSchema])) },
  };
}

/** The files of docs/reference, by name. */
export function referencePages(): Record<string, string> {
  return {
    'command-line.md': `${commandLinePage().join('\n\n')}\n`,
    'specification.md': `${specificationPage().join('\n\n')}\n`,
    'specification.schema.json': `${JSON.stringify(specificationJsonSchema(), null, 2)}\n`,
  };
}
