import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../support/paths.ts';
import { launch } from './support/app.ts';
import { button } from './support/steps.ts';

it('the manual holds every page of docs/, with its pictures, links and search', async () => {
  const app = await launch();
  const { page } = app;
  const article = page.getByRole('article');
  const pages = page.getByRole('navigation', { name: 'Pages of the manual' }).getByRole('button');
  await button(page, 'Tutorial and manual').click();
  await expect
    .poll(() =>
      article
        .getByRole('img')
        .first()
        .evaluate((image) => image.naturalWidth),
    )
    .toBeGreaterThan(0);
  await article.getByRole('link', { name: 'Data formats' }).first().click();
  expect(await article.getByRole('heading').first().innerText()).toBe('Data formats');

  const files = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
  expect(await pages.count()).toBe(files.length);
  for (const listed of await pages.all()) {
    await listed.click();
    expect.soft(await app.violations(), await listed.innerText()).toEqual([]);
  }

  await page.getByRole('searchbox').fill('decomposition stepwise');
  expect(await pages.allInnerTexts()).toContain('Decomposition');
  expect(await pages.count()).toBeLessThan(files.length);
  await button(page, 'Back').click();
  await button(page, 'New project').waitFor();
});
