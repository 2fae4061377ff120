<script lang="ts">
  import { renderPage, type ManualPage } from './manual.ts';

  interface Props {
    page: ManualPage;
    anchor?: string;
    onfollow: (target: string) => void;
  }

  let { page, anchor, onfollow }: Props = $props();

  function prepare(article: HTMLElement): void {
    for (const link of article.querySelectorAll('a')) {
      link.addEventListener('click', (event) => {
        event.preventDefault();
        onfollow(link.dataset.page ?? page.path);
      });
    }
    for (const wide of article.querySelectorAll<HTMLElement>('pre, table')) {
      if (wide.scrollWidth > wide.clientWidth) wide.tabIndex = 0;
    }
    const headings = [...article.querySelectorAll<HTMLElement>('h2, h3, h4')];
    const heading = headings.find((one) => one.dataset.anchor === anchor) ?? headings[0];
    heading.scrollIntoView();
    if (document.activeElement === document.body) heading.focus();
  }
</script>

<article {@attach prepare}>
  <h2 class="title" tabindex="-1">{page.title}</h2>
  <!-- eslint-disable-next-line svelte/no-at-html-tags -- the manual is part of the application; no user's text gets here -->
  {@html renderPage(page)}
</article>

<style>
  article {
    padding: var(--space-5) var(--space-6);
    border: 1px solid var(--border);
    border-radius: var(--radius-large);
    background: var(--surface);
    font-size: 14px;
    line-height: 1.6;
  }
  article > h2.title {
    margin-top: 0;
    font-size: 24px;
    letter-spacing: -0.015em;
    scroll-margin-top: 100px;
  }
  article :global {
    h2 {
      margin-top: var(--space-6);
      font-size: 17px;
      scroll-margin-top: var(--space-4);
    }
    h3,
    h4 {
      margin-top: var(--space-5);
      font-size: var(--text-large);
    }
    p,
    ul,
    ol,
    pre,
    table {
      margin: var(--space-3) 0 0;
    }
    ul,
    ol {
      padding-left: var(--space-5);
    }
    li {
      margin-top: var(--space-1);
    }
    :not(pre) > code {
      padding: 1px var(--space-1);
      border-radius: 4px;
      background: var(--surface-sunken);
    }
    pre {
      padding: var(--space-3);
      overflow-x: auto;
      border-radius: var(--radius);
      background: var(--surface-sunken);
    }
    table {
      display: block;
      overflow-x: auto;
      border-collapse: collapse;
      font-size: 13px;
    }
    th,
    td {
      padding: 6px var(--space-4) 6px 0;
      border-bottom: 1px solid var(--border);
      vertical-align: top;
    }
    th:not([align]) {
      text-align: left;
    }
    img {
      max-width: 100%;
      border: 1px solid var(--border);
      border-radius: var(--radius);
    }
  }
</style>
