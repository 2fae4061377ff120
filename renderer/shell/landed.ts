import type { Component } from 'svelte';

const files = import.meta.glob<Component<Record<string, unknown>>>(
  ['../{data,import,versions,reports}/*Screen.svelte', '../charts/ChartView.svelte'],
  { eager: true, import: 'default' },
);

/** A component by its path under renderer/, if the build has it. */
export function landed(path: string): Component<Record<string, unknown>> | undefined {
  return files[`../${path}.svelte`];
}
