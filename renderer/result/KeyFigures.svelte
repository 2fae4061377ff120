<script lang="ts">
  import type { Figure } from '../../core/report/report.ts';
  import { capitalised } from '../../core/text.ts';
  import { figurePlace, figureText } from './figures.ts';

  interface Props {
    /** Of one population, sex, age and year. */
    figures: Figure[];
  }

  let { figures }: Props = $props();
</script>

<div class="figures">
  <p class="muted small">{figurePlace(figures[0])}</p>
  <dl>
    {#each figures as figure, index (index)}
      {@const { value, unit, note } = figureText(figure)}
      <div>
        <dt class="small">{capitalised(figure.label)}</dt>
        <dd><strong>{value}</strong> <span class="muted small">{unit}</span></dd>
        <dd class="note muted small">{note}</dd>
      </div>
    {/each}
  </dl>
</div>

<style>
  dl {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(140px, 1fr));
    gap: var(--space-2) var(--space-4);
    margin-top: var(--space-2);
  }
  dl > div {
    display: flex;
    flex-direction: column;
    padding-top: var(--space-2);
    border-top: 1px solid var(--border);
  }
  dt {
    flex: 1;
    font-weight: 500;
    line-height: 1.35;
    overflow-wrap: anywhere;
  }
  .note {
    min-height: 1.5em;
  }
  strong {
    font-size: 24px;
    letter-spacing: -0.02em;
    line-height: 1.35;
  }
</style>
