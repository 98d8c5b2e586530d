<!--
  The ADU200's loop-back wiring: dry contacts on its own supply, as in section 3 of its manual.
-->
<script lang="ts">
  const CHANNELS = [0, 1, 2, 3];
  const rowOf = (n: number): number => 22 + 34 * n;
  const RETURN_ROW = rowOf(CHANNELS.length);
</script>

{#snippet terminal(x: number, y: number)}<circle cx={x} cy={y} r="3.5" />{/snippet}

<figure>
  <svg
    viewBox="0 0 290 170"
    role="img"
    aria-label="Wiring: VDD to one terminal of each relay, the other terminal of K0 to PA0 and so on up to K3 and PA3, and GND to COM"
  >
    <path class="wire" d="M42 {rowOf(0)}H72V{rowOf(3)}M42 {RETURN_ROW}H246" />
    {#each CHANNELS as n (n)}
      {@const y = rowOf(n)}
      <rect x="102" y={y - 17} width="96" height="28" rx="4" />
      <path class="wire" d="M72 {y}H112M188 {y}H246" />
      {#if n < 3}<circle class="joint" cx="72" cy={y} r="2.5" />{/if}
      <path d="M112 {y}H146l22 -9M170 {y}H188" />
      {@render terminal(112, y)}
      {@render terminal(188, y)}
      {@render terminal(246, y)}
      <text x="122" y={y - 4}>K{n}</text>
      <text x="256" y={y + 4}>PA{n}</text>
    {/each}
    {@render terminal(42, rowOf(0))}
    {@render terminal(42, RETURN_ROW)}
    {@render terminal(246, RETURN_ROW)}
    <text x="6" y={rowOf(0) + 4}>VDD</text>
    <text x="6" y={RETURN_ROW + 4}>GND</text>
    <text x="256" y={RETURN_ROW + 4}>COM</text>
  </svg>
  <figcaption class="muted">
    Add the thick wires, going by the terminals' labels. VDD and GND are outputs: connect no supply
    to them. Take the wires off afterwards: with all four relays closed they draw 7.8 mA from VDD,
    and the manual allows 5.
  </figcaption>
</figure>

<style>
  figure {
    flex: none;
    width: min(290px, 100%);
    margin: 0;
    font-size: 12px;
    line-height: 15px;
  }
  path,
  circle {
    fill: none;
    stroke: var(--text);
    stroke-width: 1.2;
  }
  circle {
    fill: var(--surface);
  }
  .wire {
    stroke: var(--accent);
    stroke-width: 2.5;
  }
  .joint {
    fill: var(--accent);
    stroke: var(--accent);
    stroke-width: 2;
  }
  rect {
    fill: var(--well);
    stroke: var(--edge);
  }
  text {
    fill: var(--text);
    font: 12px var(--mono);
  }
</style>
