<script lang="ts">
  import { lastOf } from '../../core/basics/collections.ts';
  import Chips from '../components/Chips.svelte';
  import Field from '../components/Field.svelte';
  import Select from '../components/Select.svelte';
  import type { Choice } from '../components/types.ts';
  import Fields from './Fields.svelte';
  import type { MappingProps } from './mapping.ts';

  let { source, inspection, edit }: MappingProps = $props();

  const settings = $derived(source.postStratify);
  const candidates = $derived(inspection.files.filter(({ variables }) => variables.length > 1));

  function columnsOf(file: string): string[] {
    return candidates.find(({ name }) => name === file)?.variables ?? [];
  }

  function choicesOf(names: string[]): Choice<string>[] {
    return names.map((name) => ({ value: name, label: name }));
  }

  function choose(file: string, count = lastOf(columnsOf(file))): void {
    edit({
      postStratify: file ? { file, count, by: columnsOf(file).filter((name) => name !== count) } : undefined,
    });
  }
</script>

{#if inspection.files.length < 2}
  <p class="muted small">
    To build weights by post-stratification, add a file with the population of each cell, such as
    municipality, sex and age group.
  </p>
{:else}
  <Fields>
    <Field label="Post-stratify to" help="A file with the population of each cell.">
      {#snippet children(control)}
        <Select
          {...control}
          value={settings?.file ?? ''}
          choices={[
            { value: '', label: 'No post-stratification' },
            ...choicesOf(candidates.map(({ name }) => name)),
          ]}
          onchange={(file) => choose(file)}
        />
      {/snippet}
    </Field>
    {#if settings}
      <Field label="Its number of people">
        {#snippet children(control)}
          <Select
            {...control}
            value={settings.count}
            choices={choicesOf(columnsOf(settings.file))}
            onchange={(count) => choose(settings.file, count)}
          />
        {/snippet}
      </Field>
      <Field label="Its cells" help="Beside sex, age and year, they go by the survey's variable names." group>
        <Chips
          choices={choicesOf(columnsOf(settings.file).filter((name) => name !== settings.count))}
          values={settings.by}
          onchange={(by) => edit({ postStratify: by.length > 0 ? { ...settings, by } : undefined })}
        />
      </Field>
    {/if}
  </Fields>
{/if}
