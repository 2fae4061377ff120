import type { OutputOf } from '../../project/operations/table.ts';

export type { AnalysisSummary, ProjectSpecification as Specification } from '../../project/store/analyses.ts';
export type { DatasetSummary } from '../../project/store/datasets.ts';

export type Welcome = OutputOf<'app.start'>;
export type Contents = OutputOf<'project.contents'>;
export type VersionSummary = Contents['versions'][number];
