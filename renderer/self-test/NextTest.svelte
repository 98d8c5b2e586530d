<!-- Offers the latest test for the next unit, by name, so that a box of units takes one press each. -->
<script lang="ts">
  import type { NextTest } from '../../preload/contract';
  import Alert from '../shared/Alert.svelte';
  import { Task } from '../shared/task.svelte';
  import { useStore } from '../store.svelte';

  let { next }: { next: NextTest } = $props();
  const { bridge } = useStore();
  const task = new Task();
</script>

<section class="card row next" aria-label="Next unit">
  <p id="next-test" class="grow">Next: the {next.title} test on <b>{next.unit}</b></p>
  <button
    type="button"
    class="primary"
    aria-describedby="next-test"
    onclick={() => task.run(bridge.startNextTest({ unit: next.unit }))}
  >
    Run Again
  </button>
</section>
<Alert problem={task.problem} />

<style>
  .next {
    flex: none;
    gap: 12px;
    padding-block: 6px;
  }
  b {
    font-weight: 600;
  }
</style>
