import { mount } from 'svelte';
import type { Bridge } from '../preload/contract';
import App from './App.svelte';
import { connect } from './store.svelte';
import './theme.css';

declare global {
  interface Window {
    adu: Bridge;
  }
}

mount(App, { target: document.body, props: { store: await connect(window.adu) } });
