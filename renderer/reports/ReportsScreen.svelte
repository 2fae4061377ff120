<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import Plus from '@lucide/svelte/icons/plus';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import NameDialog from '../components/NameDialog.svelte';
  import Page from '../components/Page.svelte';
  import { formatCount } from '../format.ts';
  import { host } from '../host/index.ts';
  import { project } from '../state/project.svelte.ts';
  import ReportEditor from './ReportEditor.svelte';
  import ReportMenu from './ReportMenu.svelte';

  let openId = $state<number>();
  let isNaming = $state(false);

  const open = $derived(project.reports.find(({ id }) => id === openId));

  /** The office, logo and paper are taken over from another report, as they seldom change. */
  async function create(name: string): Promise<void> {
    const { office, logo, paper } = project.reports.at(-1)?.layout ?? {};
    const { id } = await host.call('report.save', {
      name,
      layout: { title: name, office, logo, paper, blocks: [] },
    });
    await project.reload();
    openId = id;
  }
</script>

{#if open}
  {#key open.id}<ReportEditor report={open} onback={() => (openId = undefined)} />{/key}
{:else}
  <Page title="Reports" subtitle={formatCount(project.reports.length, 'report')}>
    {#snippet actions()}
      <Button variant="primary" icon={Plus} disabled={project.readOnly} onclick={() => (isNaming = true)}>
        New report
      </Button>
    {/snippet}
    {#if project.reports.length === 0}
      <EmptyState
        icon={FileText}
        title="No report yet"
        text="A report sets charts and tables from several results among your own text, under your office's name and logo. It follows the results when they are refreshed."
      />
    {:else}
      <Card flush>
        <table class="plain" aria-label="Reports">
          <thead>
            <tr>
              <th>Name</th><th>Title</th><th>Contents</th><th>
                <span class="visually-hidden">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {#each project.reports as report (report.id)}
              {@const { title, blocks } = report.layout}
              <tr>
                <td>
                  <button type="button" class="link" onclick={() => (openId = report.id)}>
                    {report.name}
                  </button>
                </td>
                <td>{title}</td>
                <td class="muted">
                  {['chart', 'table']
                    .map((type) => formatCount(blocks.filter((block) => block.type === type).length, type))
                    .join(', ')}
                </td>
                <td class="number"><ReportMenu {report} /></td>
              </tr>
            {/each}
          </tbody>
        </table>
      </Card>
    {/if}
  </Page>
{/if}
{#if isNaming}<NameDialog
    title="New report"
    action="Create"
    onsubmit={create}
    onclose={() => (isNaming = false)}
  />{/if}
