<script lang="ts">
  import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
  import FolderOpen from '@lucide/svelte/icons/folder-open';
  import Plus from '@lucide/svelte/icons/plus';
  import Badge from '../components/Badge.svelte';
  import Button from '../components/Button.svelte';
  import Tile from '../components/Tile.svelte';
  import logo from '../logo.svg';
  import { go } from '../state/navigation.svelte.ts';
  import { chooseProject, openExample } from '../state/opening.ts';
  import type { Welcome } from '../state/types.ts';
  import RecentProjects from './RecentProjects.svelte';

  let { welcome }: { welcome: Welcome } = $props();
</script>

<div class="start">
  <div class="brand stack">
    <img src={logo} alt="" width="56" height="56" />
    <div>
      <h1>Halecast</h1>
      <p class="purpose muted">Estimate, explain and forecast healthy life expectancy.</p>
    </div>
    <div class="buttons stack tight">
      <Button variant="primary" icon={Plus} onclick={() => chooseProject('new')}>New project</Button>
      <Button icon={FolderOpen} onclick={() => chooseProject('open')}>Open project</Button>
      <Button variant="ghost" icon={CircleQuestionMark} onclick={() => go({ screen: 'help' })}>
        Tutorial and manual
      </Button>
    </div>
    <p class="muted small">Your data never leave this computer.<br />Version {welcome.appVersion}</p>
  </div>
  <div class="choices">
    <section class="stack tight">
      <h2>Try an example</h2>
      <div class="examples">
        {#each welcome.examples as { id, title, description, synthetic } (id)}
          <Tile {title} text={description} onclick={() => openExample(id)}>
            <Badge tone={synthetic ? 'neutral' : 'accent'}>
              {synthetic ? 'Synthetic data' : 'Real data'}
            </Badge>
          </Tile>
        {/each}
      </div>
    </section>
    <RecentProjects recent={welcome.recent} />
  </div>
</div>

<style>
  .start {
    display: grid;
    flex: 1;
    grid-template-columns: 340px minmax(0, 1fr);
    min-height: 0;
  }
  .brand {
    padding: 72px 44px var(--space-6);
    border-right: 1px solid var(--border);
    background: var(--surface);
  }
  h1 {
    font-size: 28px;
  }
  .purpose {
    margin-top: var(--space-1);
    font-size: var(--text-large);
  }
  .buttons {
    --control-height: 38px;
    flex: 1;
    margin-top: var(--space-4);
  }
  .choices {
    display: grid;
    grid-template-columns: minmax(0, 960px);
    place-content: start center;
    gap: var(--space-6);
    padding: 72px 48px var(--space-6);
    overflow-y: auto;
  }
  .examples {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(230px, 1fr));
    gap: var(--space-3);
  }
</style>
