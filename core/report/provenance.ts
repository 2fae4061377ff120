export interface SourceFile {
  name: string;
  size: number;
  sha256: string;
}

export interface ProvenanceInput {
  role: string;
  /** The dataset and its revision, when the run is in a project. */
  dataset?: { id: number; name: string; revision: number };
  files: SourceFile[];
  /** The publishers or forms that reading recognised. A project keeps this with the revision, and not here. */
  recognised?: string;
}

/** Where a result came from. */
export interface Provenance {
  analysis: string;
  methodVersion: number;
  appVersion: string;
  /** ISO time. */
  created: string;
  select: Record<string, unknown>;
  /** With every default filled in, the seed among them. */
  options: Record<string, unknown>;
  inputs: ProvenanceInput[];
}

/** Labelled lines, for any output that lists where a result came from. */
export function provenanceLines(provenance: Provenance): [string, string][] {
  const settings = (values: Record<string, unknown>): string =>
    Object.entries(values)
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name} = ${JSON.stringify(value)}`)
      .join('; ');
  return [
    ...provenance.inputs.flatMap(({ role, dataset, files }) =>
      files.map(({ name, sha256 }): [string, string] => [
        `Data: ${role}`,
        `${name}${dataset ? ` (${dataset.name}, revision ${dataset.revision})` : ''}, SHA-256 ${sha256}`,
      ]),
    ),
    ['Selection', settings(provenance.select) || 'Everything that the data cover'],
    ['Options', settings(provenance.options)],
    ['Method', `${provenance.analysis}, version ${provenance.methodVersion}`],
    [
      'Computed',
      `${provenance.created.slice(0, 16).replace('T', ' ')} UTC with Halecast ${provenance.appVersion}`,
    ],
  ];
}

/** For the analyst, where the method has been revised since the result was computed. */
export function revisedSince({ appVersion, methodVersion }: Provenance, current: number): string | undefined {
  return methodVersion < current
    ? `Halecast ${appVersion} computed this result with version ${methodVersion} of its method. This release has version ${current}, which may give other figures.`
    : undefined;
}
