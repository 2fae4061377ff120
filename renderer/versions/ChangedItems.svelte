<script lang="ts">
  import { capitalised } from '../../core/basics/text.ts';
  import type { ItemChange } from '../../project/comparing.ts';
  import Badge from '../components/Badge.svelte';
  import Card from '../components/Card.svelte';
  import Changes from '../data/Changes.svelte';

  let { changes }: { changes: ItemChange[] } = $props();

  const TONES = { added: 'success', removed: 'danger', changed: 'accent', renamed: 'neutral' } as const;

  /** A setting comes as JSON, whose quotation marks around a plain text only distract. */
  function settingText(json: string | null): string {
    return json === null ? 'not set' : json.replace(/^"([^"]*)"$/, '$1');
  }
</script>

<Card title="What changed" flush>
  <table class="plain" aria-label="What changed">
    <thead><tr><th>Item</th><th>Kind</th><th>Status</th><th>Data and options</th></tr></thead>
    <tbody>
      {#each changes as { type, name, status, formerName, settings, steps }, i (i)}
        <tr>
          <td>
            {name}{#if formerName}<p class="muted small">Formerly {formerName}</p>{/if}
          </td>
          <td>{capitalised(type)}</td>
          <td><Badge tone={TONES[status]}>{capitalised(status)}</Badge></td>
          <td class="settings">
            {#each steps ?? [] as step, index (index)}<p>{step}</p>{/each}
            {#each settings ?? [] as setting (setting.name)}
              <p>
                <span class="muted">{setting.name}:</span>
                {settingText(setting.before)} → {settingText(setting.after)}
              </p>
            {:else}
              {#if settings}<span class="muted">Run again with the same data and options.</span>{/if}
            {/each}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</Card>
{#each changes as { name, cells }, i (i)}
  {#if cells}<Changes diff={cells} title="Changes in “{name}”" />{/if}
{/each}

<style>
  .settings {
    width: 50%;
    overflow-wrap: anywhere;
  }
</style>
