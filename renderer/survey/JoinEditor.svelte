<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { unique } from '../../core/basics/collections.ts';
  import { aliasesOf } from '../../core/reading/microdata/values.ts';
  import Button from '../components/Button.svelte';
  import Field from '../components/Field.svelte';
  import Select from '../components/Select.svelte';
  import { variableChoices, variableNamed, type MappingProps } from './mapping.ts';

  let { source, inspection, edit }: MappingProps = $props();

  const keys = $derived([source.join ?? []].flat().map(aliasesOf));
  const choices = $derived(variableChoices(inspection.variables));

  function set(next: string[][]): void {
    edit({ join: next.map((names) => unique(names.filter(Boolean)).join('=')).filter(Boolean) });
  }

  function rename(key: number, place: number, name: string): void {
    set(
      keys.map((names, k) =>
        k === key ? [...names.slice(0, place), name, ...names.slice(place + 1)] : names,
      ),
    );
  }

  function add(): void {
    const free = inspection.variables.filter(({ name }) => !keys.flat().includes(name));
    const shared = free.find(({ files }) => files.length > 1) ?? free[0];
    if (shared) set([...keys, [shared.name]]);
  }

  /** A key that some file lacks may go by another name there. */
  function slotsOf(names: string[]): string[] {
    const found = unique(names.flatMap((name) => variableNamed(inspection.variables, name)?.files ?? []));
    return found.length < unique(inspection.variables.flatMap(({ files }) => files)).length
      ? [...names, '']
      : names;
  }
</script>

<Field
  label="Join the files on"
  help="Records with the same values belong together. Files with the same variables need no join: they follow one another."
  group
>
  {#each keys as names, key (key)}
    <div class="row">
      {#each slotsOf(names) as name, place (place)}
        {#if place > 0}<span class="muted">=</span>{/if}
        <Select
          aria-label="Join variable {key + 1}{place > 0 ? `, other name ${place}` : ''}"
          value={variableNamed(inspection.variables, name)?.name ?? ''}
          choices={place === 0 ? choices : [{ value: '', label: 'No other name' }, ...choices]}
          onchange={(chosen) => rename(key, place, chosen)}
        />
      {/each}
      <Button
        variant="ghost"
        small
        icon={X}
        label="Remove join variable {key + 1}"
        onclick={() => set(keys.filter((_, k) => k !== key))}
      />
    </div>
  {/each}
  <div><Button small icon={Plus} onclick={add}>Add a join variable</Button></div>
</Field>

<style>
  .row :global(select) {
    max-width: 260px;
    text-overflow: ellipsis;
  }
</style>
