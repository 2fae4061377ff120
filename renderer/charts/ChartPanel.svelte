<script lang="ts">
  import { Chart, Tooltip, type TooltipItem } from 'chart.js';
  import { panelConfiguration } from '../../core/report/charts/configuration.ts';
  import type { ChartModel, Panel } from '../../core/report/charts/model.ts';
  import type { Theme } from '../../core/report/charts/palette.ts';

  let { model, panel, theme, height }: { model: ChartModel; panel: Panel; theme: Theme; height: number } =
    $props();
  let canvas: HTMLCanvasElement;

  Chart.register(Tooltip);

  type Item = TooltipItem<'line' | 'bar'>;

  function pointOf({ datasetIndex, dataIndex }: Item): Panel['points'][number][number] | undefined {
    const points = panel.points[datasetIndex];
    return model.chart.mark === 'bar' ? points.find(({ x }) => x === dataIndex) : points[dataIndex];
  }

  function title([item]: Item[]): string {
    const { x = 0, label } = pointOf(item) ?? {};
    return label ?? model.categories?.[x] ?? `${model.chart.x.label} ${Number(x.toPrecision(6))}`;
  }

  function label(item: Item): string {
    const { y = NaN, lower = NaN, upper = NaN, unreliable } = pointOf(item) ?? {};
    const digits = { minimumFractionDigits: model.decimals, maximumFractionDigits: model.decimals };
    const { format } = new Intl.NumberFormat(undefined, {
      ...digits,
      style: model.percent.y ? 'percent' : 'decimal',
    });
    const interval = Number.isNaN(lower) ? '' : ` (${format(lower)} to ${format(upper)})`;
    return `${item.dataset.label ? `${item.dataset.label}: ` : ''}${format(y)}${interval}${unreliable ? ', unreliable' : ''}`;
  }

  $effect(() => {
    const { options, ...configuration } = panelConfiguration(model, panel, theme);
    const { mark, horizontal } = model.chart;
    const font = { family: theme.fontFamily };
    const chart = new Chart(canvas, {
      ...configuration,
      options: {
        ...options,
        interaction: {
          mode: 'nearest',
          intersect: false,
          axis: mark === 'scatter' ? 'xy' : horizontal ? 'y' : 'x',
        },
        plugins: {
          ...options?.plugins,
          tooltip: { callbacks: { title, label }, titleFont: font, bodyFont: font, boxPadding: 4 },
        },
      },
    });
    return () => chart.destroy();
  });
</script>

<div style:height="{height}px"><canvas bind:this={canvas} aria-hidden="true"></canvas></div>

<style>
  div {
    position: relative;
    min-width: 0;
  }
</style>
