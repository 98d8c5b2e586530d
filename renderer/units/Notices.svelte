<script lang="ts">
  import Alert from '../shared/Alert.svelte';
  import { useStore } from '../store.svelte';

  const store = useStore();
  const notices = $derived([
    ...store.state.notices.map((notice) => ({ ...notice, session: undefined })),
    ...(store.state.selected?.notices ?? []).map((notice) => ({
      ...notice,
      session: store.session,
    })),
  ]);
</script>

{#each notices as notice (notice.topic)}
  {@const { session, topic } = notice}
  <Alert problem={notice} tone="warning">
    <button
      type="button"
      class="small"
      onclick={() => store.bridge.dismissNotice({ session, topic })}
    >
      Dismiss
    </button>
  </Alert>
{/each}
