<script lang="ts">
  import type { ShownNotice } from '../../core/report/shown.ts';
  import Notice from '../components/Notice.svelte';

  let { notices, onshow }: { notices: ShownNotice[]; onshow: () => void } = $props();
  const grave = $derived(notices.filter(({ level }) => level !== 'info'));
</script>

{#if grave.length > 0}
  <Notice level={grave[0].level}>
    <p>{grave[0].message}</p>
    {#snippet actions()}
      <button type="button" class="link" onclick={onshow}>
        {grave.length > 1 ? `Read all ${grave.length} warnings` : 'Read the warning'}
      </button>
    {/snippet}
  </Notice>
{/if}
