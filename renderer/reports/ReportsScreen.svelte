<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import Plus from '@lucide/svelte/icons/plus';
  import Button from '../components/Button.svelte';
  import Card from '../components/Card.svelte';
  import EmptyState from '../components/EmptyState.svelte';
  import Page from '../components/Page.svelte';
  import { formatCount } from '../format.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { project } from '../state/project.svelte.ts';
  import { openReport } from './actions.ts';
  import HouseStyle from './HouseStyle.svelte';
  import NewReportDialog from './NewReportDialog.svelte';
  import { previewBasis, Previews } from './previews.svelte.ts';
  import ReportEditor from './ReportEditor.svelte';
  import ReportMenu from './ReportMenu.svelte';
  import ReportState from './ReportState.svelte';

  let { reportId }: { reportId?: number } = $props();
  let isCreating = $state(false);
  let isStyling = $state(false);

  const open = $derived(project.reports.find(({ id }) => id === reportId));
  const basis = $derived(previewBasis());
  const previews = $derived(new Previews(basis));

  // Any move in the window, even to this screen, leaves the house style.
  $effect(() => {
    if (navigation.route) isStyling = false;
  });
</script>

{#if isStyling}
  <HouseStyle onback={() => (isStyling = false)} />
{:else if open}
  {#key open.id}<ReportEditor
      report={open}
      onback={() => openReport()}
      onstyle={() => (isStyling = true)}
    />{/key}
{:else}
  <Page title="Reports" subtitle={formatCount(project.reports.length, 'report')}>
    {#snippet actions()}
      <Button onclick={() => (isStyling = true)}>House style</Button>
      <Button variant="primary" icon={Plus} disabled={project.readOnly} onclick={() => (isCreating = true)}>
        New report
      </Button>
    {/snippet}
    {#if project.reports.length === 0}
      <Card>
        <EmptyState
          icon={FileText}
          title="No report yet"
          text="A report starts as a ready bulletin of the results that you choose. Add your own text, with figures that follow the results when they are refreshed."
        />
      </Card>
    {:else}
      <Card flush>
        <table class="plain" aria-label="Reports">
          <thead>
            <tr>
              <th>Name</th><th>Release date</th><th>Contents</th><th>
                <span class="visually-hidden">Actions</span>
              </th>
            </tr>
          </thead>
          <tbody>
            {#each project.reports as report (report.id)}
              {@const { releaseDate, blocks } = report.layout}
              <tr>
                <td>
                  <button type="button" class="link" onclick={() => openReport(report.id)}>
                    {report.name}
                  </button>
                  <ReportState layout={report.layout} {previews} />
                </td>
                <td>{releaseDate}</td>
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
{#if isCreating}<NewReportDialog onclose={() => (isCreating = false)} />{/if}
