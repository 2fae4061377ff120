import { expect, it, onTestFinished, vi } from 'vitest';
import { installMenu } from '../../electron/menu.ts';

const installed = vi.hoisted(() => ({ menu: [] }));
vi.mock('electron', () => ({
  app: { setAboutPanelOptions: () => undefined },
  Menu: { buildFromTemplate: (template) => template, setApplicationMenu: (menu) => (installed.menu = menu) },
}));

it.each([
  ['darwin', ['appMenu', '&File', '&Edit', '&View', 'windowMenu', '&Help'], []],
  ['win32', ['&File', '&Edit', '&View', '&Help'], ['quit', 'about']],
])('has the menus that are usual on %s', (platform, menus, ownItems) => {
  const real = process.platform;
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: real }));
  Object.defineProperty(process, 'platform', { value: platform });
  installMenu(() => undefined);
  expect(installed.menu.map(({ label, role }) => label ?? role)).toEqual(menus);
  const roles = installed.menu.flatMap(({ submenu = [] }) => submenu.map(({ role }) => role));
  expect(roles.filter((role) => role === 'quit' || role === 'about')).toEqual(ownItems);
});
