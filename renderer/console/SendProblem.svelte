<!-- Shows why a command was refused, and offers Send anyway if it was only doubtful. -->
<script lang="ts">
  import type { Problem } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';

  let { problem, sendAnyway }: { problem?: Problem; sendAnyway: () => unknown } = $props();
</script>

<Alert {problem}>
  {#if problem?.code === 'doubtful'}
    <button type="button" class="small" onclick={sendAnyway}>Send anyway</button>
  {/if}
</Alert>
