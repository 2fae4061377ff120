import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import './styles/layout.css';
import '../core/basics/validation.ts';
import { mount } from 'svelte';
import App from './App.svelte';
import { showError } from './state/toasts.svelte.ts';

// An operation that fails with no one to catch it must still be seen.
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  showError(event.reason);
});

mount(App, { target: document.body });
