import { expect } from 'vitest';

export const MOST_TABS = 150;

/** The controls of the screen or open dialog that Tab never reaches, or that show no sign of having the focus. */
async function beyondKeyboard(page) {
  await page.evaluate(() => {
    const root = document.querySelector('dialog[open]') ?? document.body;
    const controls = root.querySelectorAll('button, a, input, select, textarea, summary');
    // Arrow keys move among tabs and radio buttons, so only the chosen one is a stop.
    const passed =
      ':disabled, [role=tab][aria-selected=false], [type=radio]:not(:checked), [inert] *, details:not([open]) > :not(summary) *';
    const waiting = new Set([...controls].filter((one) => one.checkVisibility() && !one.matches(passed)));
    const isOutlined = (element, part) => getComputedStyle(element, part).outlineStyle !== 'none';
    globalThis.waiting = waiting;
    const see = ({ target }) => {
      if (isOutlined(target) || isOutlined(target, '::after')) waiting.delete(target);
    };
    document.onkeyup = see;
    // After the last control, the focus comes round through the window, and may arrive after the key is up.
    document.addEventListener('focusin', see);
  });
  // A toast may have gone by itself meanwhile.
  const left = () =>
    page.evaluate(() =>
      [...globalThis.waiting]
        .filter((one) => one.isConnected)
        .map((one) => `${one.textContent.trim()} ${one.outerHTML.slice(0, 200)}`),
    );
  for (let presses = 0; presses < MOST_TABS && (await left()).length > 0; presses += 10)
    for (let i = 0; i < 10; i++) await page.keyboard.press('Tab');
  return left();
}

/** Checks the screen in both themes, and keeps a picture of each in test-results/. */
export async function check(app, name, { keyboard = true } = {}) {
  const { page } = app;
  await page.getByRole('progressbar').waitFor({ state: 'detached' });
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    expect.soft(await app.violations(), `${name}, ${colorScheme}`).toEqual([]);
    await app.screenshot(`${name}-${colorScheme}`);
  }
  const tooWide = await page.evaluate(() =>
    [...document.querySelectorAll('html, .scroller')].some((one) => one.scrollWidth > one.clientWidth),
  );
  expect.soft(tooWide, `${name} scrolls sideways`).toBe(false);
  if (keyboard) expect.soft(await beyondKeyboard(page), name).toEqual([]);
}
