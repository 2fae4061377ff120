<script lang="ts">
  import { groupBy } from '../../core/basics/collections.ts';
  import Page from '../components/Page.svelte';
  import Article from './Article.svelte';
  import { FIRST_PAGE, PAGES, searchPages } from './manual.ts';

  interface Props {
    /** A path under docs/, perhaps with a heading: methods/sullivan.md#validation. */
    page?: string;
    onback: () => void;
  }

  let { page = FIRST_PAGE, onback }: Props = $props();
  let query = $state('');

  const [path, anchor] = $derived(page.split('#'));
  const shown = $derived(PAGES.find((candidate) => candidate.path === path) ?? PAGES[0]);
  const sections = $derived(
    groupBy(searchPages(query), (found) => (found.path.startsWith('methods/') ? 'Methods' : 'Manual')),
  );
</script>

<Page title="Help" subtitle="The Halecast manual" back={{ label: 'Back', onclick: onback }}>
  <div class="columns">
    <nav class="stack" aria-label="Pages of the manual">
      <input
        type="search"
        aria-label="Search the manual"
        placeholder="Search the manual"
        bind:value={query}
      />
      {#each sections as [section, pages] (section)}
        <div>
          <h2 class="muted">{section}</h2>
          {#each pages as listed (listed.path)}
            <button
              type="button"
              aria-current={listed === shown ? 'page' : undefined}
              onclick={() => (page = listed.path)}
            >
              {listed.title}
            </button>
          {/each}
        </div>
      {:else}
        <p class="muted" role="status">No page holds these words.</p>
      {/each}
    </nav>
    {#key page}<Article page={shown} {anchor} onfollow={(target) => (page = target)} />{/key}
  </div>
</Page>

<style>
  .columns {
    display: grid;
    grid-template-columns: 230px minmax(0, 860px);
    align-items: start;
    gap: var(--space-4);
  }
  nav {
    position: sticky;
    top: var(--space-4);
    max-height: calc(100vh - 104px);
    padding: 3px;
    overflow-y: auto;
  }
  input {
    flex: none;
  }
  h2 {
    padding: var(--space-1) var(--space-2);
    font-size: var(--text-small);
  }
  button {
    display: block;
    width: 100%;
    padding: 5px var(--space-2);
    border: 0;
    border-radius: var(--radius);
    background: none;
    line-height: 1.35;
    text-align: left;
    cursor: pointer;
  }
  button:hover {
    background: var(--hover);
  }
  button[aria-current] {
    background: var(--accent-soft);
    color: var(--accent);
    font-weight: 500;
  }
</style>
