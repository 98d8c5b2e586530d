<script lang="ts">
  import type { VerdictLabel } from '../../preload/contract';

  let { kind, text }: { kind: VerdictLabel['kind']; text: string } = $props();
</script>

<span class="badge {kind}" title="The latest run of a script on this unit">{text}</span>

<style>
  .badge {
    background: var(--error-wash);
    color: var(--error);
  }
  .passed,
  .done,
  .stopped {
    background: none;
    color: var(--muted);
  }
  .passed {
    color: var(--good);
  }
  .trouble {
    background: var(--warning-wash);
    color: var(--warning);
  }
</style>
