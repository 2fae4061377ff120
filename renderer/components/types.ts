import type { Component } from 'svelte';

/** A Lucide icon. */
export type Icon = Component<{ size?: number }>;

/** To be spread on a field's input, which ties it to its label, help and error. */
export interface ControlAttributes {
  id: string;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

export interface Choice<Value> {
  value: Value;
  label: string;
  /** A chip's tooltip. */
  hint?: string;
  disabled?: boolean;
}

export interface MenuItem {
  label: string;
  icon?: Icon;
  danger?: boolean;
  disabled?: boolean;
  onselect: () => void;
}

export interface GridColumn {
  label: string;
  /** Aligned to the right. */
  numeric?: boolean;
}

/** The rows from `offset`, at most `limit` of them, as the text to show. */
export type RowSource = (offset: number, limit: number) => string[][] | Promise<string[][]>;
