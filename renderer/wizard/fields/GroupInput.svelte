<script lang="ts">
  import Field from '../../components/Field.svelte';
  import { applies, type OptionField, type Options } from '../shape.ts';
  import { isSingleControl } from './kinds.ts';
  import type { NestingProps } from './types.ts';

  let {
    field,
    scope,
    value,
    onchange,
    ValueInput,
    fields,
  }: NestingProps<Options> & { fields: OptionField[] } = $props();
  const current = $derived(value ?? (field.fallback as Options | undefined) ?? {});

  function set(name: string, inner: unknown): void {
    const given = Object.entries({ ...current, [name]: inner }).filter(([, one]) => one !== undefined);
    onchange(given.length > 0 ? Object.fromEntries(given) : undefined);
  }
</script>

<div class="members">
  {#each fields.filter((member) => applies(member, fields, current, scope.roles)) as member (member.name)}
    {@const single = isSingleControl(member)}
    <div class={{ wide: !single }}>
      <Field label={member.label} help={member.help} group={!single}>
        {#snippet children(control)}
          <ValueInput
            field={member}
            {scope}
            {control}
            value={current[member.name]}
            onchange={(inner) => set(member.name, inner)}
          />
        {/snippet}
      </Field>
    </div>
  {/each}
</div>

<style>
  .members {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(auto-fill, minmax(170px, 1fr));
    gap: var(--space-3);
    padding: var(--space-3);
    border: 1px solid var(--border);
    border-radius: var(--radius);
  }
  .wide {
    grid-column: 1 / -1;
  }
</style>
