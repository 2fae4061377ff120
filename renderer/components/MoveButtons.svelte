<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Button from './Button.svelte';

  let {
    index,
    count,
    swapWithNext,
  }: { index: number; count: number; swapWithNext: (index: number) => void } = $props();
</script>

<Button
  variant="ghost"
  small
  icon={ArrowUp}
  label="Move up"
  disabled={index === 0}
  onclick={() => swapWithNext(index - 1)}
/>
<Button
  variant="ghost"
  small
  icon={ArrowDown}
  label="Move down"
  disabled={index === count - 1}
  onclick={() => swapWithNext(index)}
/>
