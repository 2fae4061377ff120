<script lang="ts">
  import Button from './Button.svelte';

  interface Props {
    label: string;
    /** From 0 to 1. Without it, the bar only shows that work is going on. */
    fraction?: number;
    oncancel?: () => void;
  }

  let { label, fraction, oncancel }: Props = $props();
  const percent = $derived(fraction ? Math.round(100 * fraction) : undefined);
</script>

<div class="progress">
  <div class="grow">
    <div class="text small muted">
      <span class="truncate" role="status">{label}</span>
      {#if fraction}<span>{fraction.toLocaleString(undefined, { style: 'percent' })}</span>{/if}
    </div>
    <div class="track" role="progressbar" aria-label={label} aria-valuenow={percent}>
      <div class={['bar', { unknown: percent === undefined }]} style:width="{percent ?? 30}%"></div>
    </div>
  </div>
  {#if oncancel}<Button onclick={oncancel}>Cancel</Button>{/if}
</div>

<style>
  .progress {
    display: flex;
    align-items: center;
    gap: var(--space-4);
    width: 100%;
  }
  .text {
    display: flex;
    justify-content: space-between;
    gap: var(--space-2);
    font-variant-numeric: tabular-nums;
  }
  .track {
    height: 6px;
    margin-top: var(--space-1);
    overflow: hidden;
    border-radius: 3px;
    background: var(--hover);
  }
  .bar {
    height: 100%;
    border-radius: 3px;
    background: var(--accent);
    transition: width 0.2s;
  }
  .unknown {
    animation: sweep 1.3s ease-in-out infinite;
  }
  @keyframes sweep {
    from {
      translate: -100%;
    }
    to {
      translate: 340%;
    }
  }
</style>
