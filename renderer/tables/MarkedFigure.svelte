<script lang="ts">
  /** `room` is the most characters that marks take in the column. They hang, so that digits stay in line. */
  let { text, room }: { text: string; room: number } = $props();

  const [, figure, marks] = $derived(/^(.*[\d%])(.*)$/.exec(text) ?? [text, text, '']);
</script>

{#if room > 0}{figure}<span style:min-width="{0.75 * room}ch">{marks}</span>{:else}{text}{/if}

<style>
  span {
    display: inline-block;
    text-align: left;
  }
</style>
