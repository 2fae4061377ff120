<script lang="ts" generics="Format extends string">
  import type { Snippet } from 'svelte';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Notice from '../components/Notice.svelte';
  import Segmented from '../components/Segmented.svelte';
  import { isCancelled, messageOf } from '../state/toasts.svelte.ts';

  interface Props {
    title: string;
    formats: readonly Format[];
    /** What a file of each format holds. */
    contents: Record<Format, string>;
    format: Format;
    /** False if the user chose no file. */
    save: () => Promise<boolean>;
    onclose: () => void;
    /** The chosen format's own fields. */
    children: Snippet;
  }

  let { title, formats, contents, format = $bindable(), save, onclose, children }: Props = $props();

  let failure = $state<string>();

  async function submit(): Promise<void> {
    try {
      if (await save()) onclose();
    } catch (error) {
      if (!isCancelled(error)) failure = messageOf(error);
    }
  }
</script>

<Dialog steady {title} {onclose} onsubmit={submit}>
  <div class="stack tight">
    <Segmented
      label="Format"
      choices={formats.map((value) => ({ value, label: value.toUpperCase() }))}
      bind:value={format}
    />
    <p class="muted small">{contents[format]}</p>
  </div>
  {@render children()}
  {#if failure}<Notice level="failure" alert message={failure} />{/if}
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary">Export</Button>
  {/snippet}
</Dialog>
