<!-- A lamp that is filled while a unit is connected, and hollow otherwise. -->
<script lang="ts">
  let { isLit }: { isLit: boolean } = $props();
</script>

<span class:lit={isLit}></span>

<style>
  span {
    flex: none;
    width: 9px;
    height: 9px;
    border: 1.5px solid var(--muted);
    border-radius: 50%;
  }
  .lit {
    border-color: var(--good);
    background: var(--good);
  }
</style>
