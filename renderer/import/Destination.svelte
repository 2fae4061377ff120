<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { KIND_LABELS, KINDS } from '../../core/dataset/kinds.ts';
  import Badge from '../components/Badge.svelte';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import Field from '../components/Field.svelte';
  import Select from '../components/Select.svelte';
  import { project } from '../state/project.svelte.ts';
  import type { PendingDataset } from './pending.svelte.ts';

  interface Props {
    pending: PendingDataset;
    onadd: () => void;
    onremove: () => void;
  }

  let { pending, onadd, onremove }: Props = $props();
  const { kind, recognised } = $derived(pending.inspection);

  const KIND_CHOICES = [
    { value: undefined, label: 'Choose…', disabled: true },
    ...KINDS.map((value) => ({ value, label: KIND_LABELS[value] })),
  ];
  const MODES = [
    { value: 'replace' as const, label: 'Replace its figures' },
    { value: 'append' as const, label: 'Append to its figures' },
  ];
  const MODE_HELP = {
    replace: 'The files become the whole dataset.',
    append: 'What the files lack stays. Where both have a value, the files win.',
  };
  const targets = $derived([
    { value: undefined, label: 'A new dataset' },
    ...project.datasets
      .filter((own) => own.kind === kind || own.id === pending.targetId)
      .map(({ id, name }) => ({ value: id, label: `An update of “${name}”` })),
  ]);

  function removeFile(index: number): void {
    if (pending.files.length === 1) onremove();
    else void pending.setFiles(pending.files.filter((_, other) => other !== index));
  }
</script>

<Card>
  <div class="row">
    {#each pending.files as file, index (file.token)}
      <span class="file row">
        {file.name}
        <Button variant="ghost" small icon={X} label="Remove {file.name}" onclick={() => removeFile(index)} />
      </span>
    {/each}
    <Button variant="ghost" small icon={Plus} onclick={onadd}>Add a file to this dataset</Button>
    <span class="grow"></span>
    {#if recognised && kind}<Badge tone="accent">{recognised}</Badge>{/if}
  </div>
  <div class="fields">
    <Field label="Kind of data">
      {#snippet children(control)}
        <Select
          {...control}
          choices={KIND_CHOICES}
          value={kind}
          disabled={pending.targetId !== undefined}
          onchange={(own) => pending.restart(own)}
        />
      {/snippet}
    </Field>
    {#if targets.length > 1}
      <Field label="Import as">
        {#snippet children(control)}
          <Select
            {...control}
            choices={targets}
            value={pending.targetId}
            onchange={(id) => pending.setTarget(id)}
          />
        {/snippet}
      </Field>
    {/if}
    {#if pending.targetId === undefined}
      <Field label="Name">
        {#snippet children(control)}
          <input
            {...control}
            value={pending.name}
            oninput={(event) => (pending.typedName = event.currentTarget.value)}
          />
        {/snippet}
      </Field>
    {:else}
      <Field label="How" help={MODE_HELP[pending.mode]}>
        {#snippet children(control)}
          <Select
            {...control}
            choices={MODES}
            value={pending.mode}
            onchange={(mode) => pending.setTarget(pending.targetId, mode)}
          />
        {/snippet}
      </Field>
    {/if}
  </div>
</Card>

<style>
  .file {
    gap: var(--space-1);
    padding-left: var(--space-3);
    border-radius: var(--radius);
    background: var(--surface-sunken);
    overflow-wrap: anywhere;
  }

  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(200px, 1fr));
    gap: var(--space-4);
  }

  .fields :global(:is(input, select)) {
    width: 100%;
  }
</style>
