<script lang="ts">
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Field from '../components/Field.svelte';

  let { onsubmit, onclose }: { onsubmit: (text: string) => void; onclose: () => void } = $props();
  let text = $state('');

  function submit(): void {
    onsubmit(text);
    onclose();
  }
</script>

<Dialog title="Paste a table" wide {onclose} onsubmit={submit}>
  <Field label="Table" help="Copy the cells in your spreadsheet, with their headings, and paste them here.">
    {#snippet children(control)}<textarea {...control} rows="12" spellcheck="false" bind:value={text}
      ></textarea>{/snippet}
  </Field>
  {#snippet footer()}
    <Button onclick={onclose}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={text.trim() === ''}>Read the table</Button>
  {/snippet}
</Dialog>

<style>
  textarea {
    width: 100%;
    font-family: var(--font-mono);
    white-space: pre;
  }
</style>
