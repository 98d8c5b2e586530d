<!-- Offers the latest test for the next unit, so that a box of units takes one press each. -->
<script lang="ts">
  import type { NextTest } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';

  let { next }: { next: NextTest } = $props();
  const { bridge } = useStore();
  const task = new Task();
</script>

<section class="row wrap grow" aria-label="Next unit">
  <button
    type="button"
    class="primary"
    aria-describedby="next-test"
    onclick={() => task.run(bridge.startNextTest({ unit: next.unit }))}
  >
    Run Again
  </button>
  <p id="next-test">{next.title} on <b>{next.unit}</b></p>
  <Alert problem={task.problem} />
</section>

<style>
  p {
    flex: 1 1 0;
  }
  b {
    font-weight: 600;
  }
</style>
