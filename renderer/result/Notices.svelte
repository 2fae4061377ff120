<script lang="ts">
  import { groupBy } from '../../core/basics/collections.ts';
  import type { ShownNotice } from '../../core/report/shown.ts';
  import Notice from '../components/Notice.svelte';
  import NoticeCells from './NoticeCells.svelte';

  let { notices }: { notices: ShownNotice[] } = $props();

  const HEADINGS = { failure: 'Left out', warning: 'Reasons for caution', info: 'Assumptions' };
</script>

{#each groupBy(notices, (notice) => notice.level) as [level, alike] (level)}
  <section class="stack tight">
    <h2>{HEADINGS[level]}</h2>
    {#each alike as notice, index (index)}
      {@const { message } = notice}
      {@const [, text = message, places] = /^(.*) \[([^[]+)\]$/s.exec(message) ?? []}
      <Notice {level} message={text}>
        {#if places}<p class="muted small">{places}</p>{/if}
        <NoticeCells {notice} />
      </Notice>
    {/each}
  </section>
{:else}
  <Notice
    level="success"
    message="The data were used as they are: nothing was assumed, replaced or left out."
  />
{/each}
