<!-- A titled group of the Panel's controls, with the age of its oldest reading. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Age from '../shared/Age.svelte';
  import type { GroupProps } from './props';

  interface Props extends Omit<GroupProps, 'operate'> {
    title: string;
    /** Whether the group shows only its title until the user opens it. */
    isFolded?: boolean;
    children: Snippet;
  }
  let { title, controls, panel, isFolded = false, children }: Props = $props();

  const times = $derived(controls.flatMap(({ id }) => panel.readings[id]?.readAt ?? []));
  const oldest = $derived(times.length ? Math.min(...times) : undefined);
  const isMixed = $derived(oldest !== undefined && Math.max(...times) - oldest > 2000);
</script>

{#snippet heading()}
  <h2>{title}</h2>
  <span class="muted">
    {#if oldest !== undefined}{isMixed ? 'oldest read' : 'read'}{/if}
    <Age readAt={oldest} />
  </span>
{/snippet}

<section class="stack" aria-label={title}>
  {#if isFolded}
    <details ontoggle={({ currentTarget }) => currentTarget.scrollIntoView({ block: 'nearest' })}>
      <summary>{@render heading()}</summary>
      <div class="stack">{@render children()}</div>
    </details>
  {:else}
    <div class="row">{@render heading()}</div>
    {@render children()}
  {/if}
</section>

<style>
  span {
    font-size: 11px;
  }
  summary {
    cursor: pointer;
  }
  summary h2 {
    display: inline;
    margin-right: 4px;
  }
  details div {
    gap: 3px;
    margin-top: 3px;
  }
</style>
