<script lang="ts">
  import type { Snippet } from 'svelte';
  import Field from '../components/Field.svelte';
  import Select from '../components/Select.svelte';
  import { mapField, variableChoices, variableNamed, type MappingProps } from './mapping.ts';

  interface Props extends MappingProps {
    field: string;
    label: string;
    help?: string;
    /** What it means to choose no variable. */
    none?: string;
    /** Shown below the choice. */
    children?: Snippet;
  }

  let { source, inspection, edit, field, label, help, none = 'None', children: below }: Props = $props();
</script>

<Field {label} {help}>
  {#snippet children(control)}
    <Select
      {...control}
      value={variableNamed(inspection.variables, source.columns?.[field])?.name ?? ''}
      choices={[{ value: '', label: none }, ...variableChoices(inspection.variables)]}
      onchange={(name) => edit(mapField(source, field, name || null))}
    />
    {@render below?.()}
  {/snippet}
</Field>
