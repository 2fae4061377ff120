<script lang="ts">
  import type { Verification } from '../../project/operations/versions.ts';
  import Badge from '../components/Badge.svelte';
  import Button from '../components/Button.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Notice from '../components/Notice.svelte';
  import { formatCount } from '../format.ts';
  import { textOf } from '../state/wording.ts';

  let { name, results, onclose }: { name: string; results: Verification[]; onclose: () => void } = $props();

  const faults = $derived(results.filter(({ status }) => status !== 'same').length);
</script>

<Dialog title="Verification of “{name}”" wide {onclose} onsubmit={onclose}>
  {#if results.length === 0}
    <Notice message="There is no result to verify." />
  {:else if faults === 0}
    <Notice
      level="success"
      message="Every result was computed again from its stored data, options and seed, and gave the same figures."
    />
  {:else}
    <Notice
      level="warning"
      alert
      message="{faults} of {formatCount(
        results.length,
        'result',
      )} did not come out the same. The stored figures have not been touched."
    />
  {/if}
  {#each results as { name: own, status, count, details, words, methodVersions }, i (i)}
    <div class="stack tight">
      <div class="row">
        <span class="grow">{own}</span>
        {#if methodVersions}<Badge tone="warning">
            Method version {methodVersions.stored} then, {methodVersions.current} now
          </Badge>{/if}
        <Badge tone={status === 'same' ? 'success' : 'danger'}>
          {{ same: 'Same', different: formatCount(count, 'difference'), failed: 'Could not be run' }[status]}
        </Badge>
      </div>
      {#if status !== 'different'}
        {#each words ? [textOf(words)] : details as detail, d (d)}<p class="muted small">{detail}</p>{/each}
      {:else}
        {#if methodVersions}
          <p class="muted small">
            The method has changed since this result was run. For today's figures, choose Rerun in its menu.
          </p>
        {/if}
        <details class="small">
          <summary>
            {count > details.length ? `The first ${details.length}` : 'Where'}, by the codes of a plain CSV
            export
          </summary>
          {#each details as detail, d (d)}
            <p class="muted">{detail.replace(/\b(null|undefined)(?= stored, | now$)/g, 'no figure')}</p>
          {/each}
        </details>
      {/if}
    </div>
  {/each}
  {#snippet footer()}<Button type="submit" variant="primary">Done</Button>{/snippet}
</Dialog>
