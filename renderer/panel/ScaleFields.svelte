<!-- The fields of a scale, laid out to read as a sentence: 0 to 10 V as 0 to 16 bar. -->
<script lang="ts">
  import type { LabelAsTyped } from '../../preload/contract';

  let {
    id,
    rawUnit,
    typed = $bindable(),
  }: { id: string; rawUnit: string; typed: LabelAsTyped } = $props();
</script>

<div class="row muted" role="group" aria-label="Scale of {id}">
  <input class="small mono" aria-label="{id} from, in {rawUnit}" bind:value={typed.from[0]} />
  to
  <input class="small mono" aria-label="{id} to, in {rawUnit}" bind:value={typed.from[1]} />
  <span>{rawUnit} as</span>
  <input class="small mono" aria-label="{id} from, scaled" bind:value={typed.to[0]} />
  to
  <input class="small mono" aria-label="{id} to, scaled" bind:value={typed.to[1]} />
  <input class="small" aria-label="Unit of {id}" placeholder="unit" bind:value={typed.unit} />
</div>

<style>
  div {
    gap: 5px;
    font-size: 12px;
    white-space: nowrap;
  }
  input {
    width: 58px;
    padding: 0 5px;
  }
</style>
