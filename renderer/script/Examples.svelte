<script lang="ts">
  import MenuButton from '../shared/MenuButton.svelte';
  import { query } from '../shared/query.svelte';
  import { onMenu, useStore } from '../store.svelte';

  let { isLocked, onpick }: { isLocked: boolean; onpick: (name: string) => void } = $props();
  const store = useStore();
  const listed = query(store.bridge.listExamples, () => ({}));
  const model = $derived(`adu${store.state.selected?.info.productId}-`);
  const isOwn = (name: string): number => Number(name.startsWith(model));
  const items = $derived(
    (listed.current ?? [])
      .toSorted((a, b) => isOwn(b.name) - isOwn(a.name))
      .map((example) => ({ ...example, pick: () => onpick(example.name) })),
  );

  let menu: { open: () => void };
  onMenu({ 'script:examples': () => menu.open() });
</script>

<MenuButton label="Examples" {items} disabled={isLocked} bind:this={menu} />
