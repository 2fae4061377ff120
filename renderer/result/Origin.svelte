<script lang="ts">
  import FileCode from '@lucide/svelte/icons/file-code';
  import type { Selection } from '../../core/series/selection.ts';
  import type { Provenance } from '../../core/report/provenance.ts';
  import { capitalised, listOf } from '../../core/basics/text.ts';
  import { definitionOf, saveSpecification, titleOf } from '../analyses/actions.ts';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Facts from '../components/Facts.svelte';
  import { formatCount, formatTime } from '../format.ts';
  import { project } from '../state/project.svelte.ts';
  import type { AnalysisSummary } from '../state/types.ts';
  import { describeOptions, describeSexes } from '../wizard/describe.ts';
  import { applies, fieldsOf } from '../wizard/shape.ts';
  import { withStateNames } from '../wizard/state-names.ts';

  interface Props {
    analysis: AnalysisSummary;
    provenance: Provenance;
    /** The result's health states. */
    states: string[];
  }

  let { analysis, provenance, states }: Props = $props();

  const definition = $derived(definitionOf(analysis));
  const { populations, sexes, years }: Selection = $derived(provenance.select);
  const fields = $derived(definition ? fieldsOf(definition.options) : []);
  const named = $derived(withStateNames(provenance.options, fields, states, project.preferences.names));
  const used = $derived(optionFacts(true));
  const unused = $derived(optionFacts(false));

  function optionFacts(inUse: boolean): [string, string][] {
    const roles = provenance.inputs.map(({ role }) => role);
    const options = Object.entries(named).filter(([name]) => {
      const field = fields.find((candidate) => candidate.name === name);
      return (!field || applies(field, fields, provenance.options, roles)) === inUse;
    });
    return describeOptions(Object.fromEntries(options), fields);
  }

  function needOf(role: string): string {
    return definition?.inputs.find(({ roles }) => roles.some((own) => own === role))?.label ?? role;
  }
</script>

<div class="halves">
  <div class="stack">
    <Card title="Run">
      {#snippet actions()}
        <Button small icon={FileCode} onclick={() => saveSpecification(analysis)}>
          Save as specification
        </Button>
      {/snippet}
      <Facts
        facts={[
          ['Method', `${titleOf(analysis)}, version ${provenance.methodVersion}`],
          ['Computed', `${formatTime(provenance.created)} with Halecast ${provenance.appVersion}`],
          ['Populations', populations ? listOf(populations, Infinity) : 'All'],
          ['Sexes', sexes ? capitalised(describeSexes(sexes)) : 'All'],
          [
            'Years',
            years?.from || years?.to ? `${years.from ?? 'Earliest'} to ${years.to ?? 'latest'}` : 'All',
          ],
        ]}
      />
    </Card>
    {#each provenance.inputs as { role, dataset, files } (role)}
      <Card title={needOf(role)} description={dataset && `${dataset.name}, revision ${dataset.revision}`}>
        {#each files as { name, size, sha256 }, index (index)}
          <div class="file">
            <p>{name} <span class="muted small">{formatCount(size, 'byte')}</span></p>
            <p class="muted small">SHA-256 <code>{sha256}</code></p>
          </div>
        {/each}
      </Card>
    {/each}
  </div>
  <Card title="Options" description="As they were used, with every default filled in.">
    <Facts facts={used} />
    {#if unused.length > 0}
      <details>
        <summary>Options for other models or data</summary>
        <Facts facts={unused} />
      </details>
    {/if}
  </Card>
</div>

<style>
  .file {
    overflow-wrap: anywhere;
  }
  code {
    font-size: 11px;
    user-select: all;
  }
</style>
