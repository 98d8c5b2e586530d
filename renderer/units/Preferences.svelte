<script lang="ts">
  import Alert from '../shared/Alert.svelte';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';

  const store = useStore();
  const { bridge } = store;
  const task = new Task();
  const { timeoutMs, autoReconnect } = $derived(store.state.preferences);
  let timeout = $state(String(store.state.preferences.timeoutMs));

  const problem = $derived(
    task.problem && { message: `${task.problem.message} It stays at ${timeoutMs}.` },
  );
</script>

<label>
  <span class="grow">Timeout</span>
  <input
    class="mono"
    aria-label="Timeout"
    inputmode="numeric"
    aria-invalid={problem !== undefined}
    bind:value={timeout}
    onchange={() => task.run(bridge.setTimeout({ text: timeout }))}
  />
  <span class="muted">ms</span>
</label>
<Alert {problem} />
<label>
  <input
    type="checkbox"
    checked={autoReconnect}
    onchange={({ currentTarget }) =>
      bridge.setPreferences({ autoReconnect: currentTarget.checked })}
  />
  Reconnect automatically
</label>

<style>
  .mono {
    width: 72px;
    text-align: right;
  }
</style>
