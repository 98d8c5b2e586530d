<script lang="ts">
  import { formatCount, formatDuration } from '../shared/format';
  import { useStore } from '../store.svelte';

  const store = useStore();
  const { repeat, heldUp = [] } = $derived({ ...store.state.selected });
</script>

{#if repeat}
  <div class="row">
    <span class="grow clipped">
      Repeating <code>{repeat.text}</code> every {formatDuration(repeat.intervalMs)}:
      {formatCount(repeat.count)} sent{#if repeat.reply}, last reply <code>
          {repeat.reply}
        </code>{/if}
    </span>
    <button
      type="button"
      class="small"
      onclick={() => store.bridge.stopRepeat({ session: store.session })}
    >
      Stop Repeating
    </button>
  </div>
{/if}

{#if heldUp.length > 0}
  <div class="clipped" role="status">
    Not sent yet: <code>{heldUp.join(', ')}</code>. An earlier command is waiting out its timeout.
  </div>
{/if}

<style>
  div {
    flex: none;
    padding: 3px 4px 3px 12px;
    border-radius: var(--radius);
    background: var(--accent-wash);
  }
</style>
