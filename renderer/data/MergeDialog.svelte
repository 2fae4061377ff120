<script lang="ts">
  import type { DatasetSummary } from '../state/types.ts';
  import Button from '../components/Button.svelte';
  import Chips from '../components/Chips.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Field from '../components/Field.svelte';
  import { host } from '../host/index.ts';
  import { offerUndo } from '../state/changes.ts';
  import { messageOf } from '../state/toasts.svelte.ts';

  let { dataset, onclose }: { dataset: DatasetSummary; onclose: () => void } = $props();
  let names = $state<string[]>([]);
  let typed = $state<string>();
  let error = $state<string>();
  let busy = $state(false);
  const into = $derived((typed ?? names[0] ?? '').trim());

  async function submit(): Promise<void> {
    busy = true;
    try {
      const stored = await host.call('dataset.mergePopulations', { id: dataset.id, names: [...names], into });
      await offerUndo(`The population is now called “${into}”.`, stored);
      onclose();
    } catch (failure) {
      error = messageOf(failure);
    } finally {
      busy = false;
    }
  }
</script>

<Dialog title="Merge populations" wide {onclose} onsubmit={submit}>
  <Field
    label="Names of one population"
    help="Choose one name to rename it. Figures are joined, not added; where two names have the same cell, they must agree."
    group
  >
    <Chips
      choices={dataset.coverage.populations.map((name) => ({ value: name, label: name }))}
      bind:values={names}
    />
  </Field>
  <Field label="Call it" {error}>
    {#snippet children(control)}<input
        {...control}
        value={typed ?? into}
        oninput={(event) => (typed = event.currentTarget.value)}
      />{/snippet}
  </Field>
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={busy || names.length === 0 || into === ''}>
      Merge
    </Button>
  {/snippet}
</Dialog>
