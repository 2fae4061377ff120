<script lang="ts">
  let { facts }: { facts: [name: string, value: string][] } = $props();
</script>

<dl class="facts">
  {#each facts as [name, value], index (index)}
    <dt>{name}</dt>
    <dd>{value}</dd>
  {/each}
</dl>
