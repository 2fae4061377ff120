<script lang="ts">
  import type { Problem } from '../../core/reading/inspection.ts';
  import { capitalised } from '../../core/basics/text.ts';
  import Card from '../components/Card.svelte';
  import Notice from '../components/Notice.svelte';
  import { formatCount } from '../format.ts';

  let { problems, count }: { problems: Problem[]; count: number } = $props();

  const inCells = $derived(problems.filter(({ row }) => row !== undefined));
  const inFiles = $derived(problems.filter(({ row }) => row === undefined));
  /** A symbol keeps its case: lx is not Lx. */
  const sentence = (message: string): string =>
    /^(\wx|n|se|sd) /.test(message) ? message : capitalised(message);
  const fileOf = ({ file, sheet }: Problem): string => (sheet ? `${file}, ${sheet}` : file);
</script>

{#each inFiles as problem, index (index)}
  {@const namesFile = problem.message.startsWith(problem.file)}
  <Notice
    level="failure"
    alert
    message={namesFile ? problem.message : `${fileOf(problem)}: ${problem.message}`}
  />
{/each}
{#if inCells.length > 0}
  <Card
    title={formatCount(count - inFiles.length, 'problem')}
    description="Correct the file and choose it again, or change the mapping below.{count > problems.length
      ? ` The first ${problems.length} are listed.`
      : ''}"
    flush
  >
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (what scrolls must be within the keyboard's reach) -->
    <div class="list" role="group" aria-label="Problems" tabindex="0">
      <table class="plain">
        <thead><tr><th>File</th><th class="number">Row</th><th>Column</th><th>Problem</th></tr></thead>
        <tbody>
          {#each inCells as problem, index (index)}
            <tr>
              <td>{fileOf(problem)}</td>
              <td class="number">{problem.row}</td>
              <td>{problem.column}</td>
              <td class="message">{sentence(problem.message)}</td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  </Card>
{/if}

<style>
  .list {
    max-height: 240px;
    overflow: auto;
  }

  .message {
    color: var(--danger);
  }
</style>
