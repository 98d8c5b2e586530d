import { Markup } from './markup';

const cssString = (text: string): string =>
  `"${text.replace(/[^\w ]/gu, (mark) => `\\${(mark.codePointAt(0) ?? 0).toString(16)} `)}"`;

/** Gives the report's CSS. No meaning rests on colour alone, because a printer may drop it. */
export const styleWith = (footer: string): Markup =>
  new Markup(`
@page {
  margin: 15mm 15mm 17mm;
  @bottom-left { content: ${cssString(footer)}; font: 8pt sans-serif }
  @bottom-right { content: counter(page) " / " counter(pages); font: 8pt sans-serif; white-space: nowrap }
}
:root { color-scheme: only light; --muted: #55616d; --edge: #c9d0d6; --bad: #ab2323 }
body { max-width: 190mm; margin: 24px auto; padding: 0 16px; color: #1b232b; font: 10pt/1.4 system-ui, sans-serif; overflow-wrap: anywhere }
@media print { body { max-width: none; margin: 0; padding: 0; font-size: 9pt } }
code, pre { font: 0.92em/1.5 'DejaVu Sans Mono', Menlo, Consolas, monospace; white-space: pre-wrap; tab-size: 4 }
header { padding: 2px 0 2px 14px; border-left: 6px solid var(--tone, var(--muted)) }
header.passed { --tone: #1d6f35 }
header.failed, header.trouble { --tone: var(--bad) }
h1 { margin: 0; color: var(--tone); font-size: 2.2em; line-height: 1.2 }
h1 span { margin-left: 0.6em; color: #1b232b }
.subject { margin: 0 0 0.8em; font-size: 1.4em; font-weight: 600 }
h2 { margin: 1.6em 0 0.4em; font-size: 1.2em; break-after: avoid }
p, ul, pre { margin: 0.4em 0 }
.notice { padding: 3px 10px; border: 1px solid #b9892f; background: #fdf1d6; color: #5c3900 }
dl { display: grid; grid-template-columns: 7em 1fr; gap: 2px 12px; margin: 1.2em 0 }
dd { margin: 0; white-space: pre-line }
dt, th, small, .key, .script td:first-child { color: var(--muted) }
table { width: 100%; border-collapse: collapse; table-layout: fixed; font-variant-numeric: tabular-nums }
th { border-bottom: 1px solid var(--muted); font-weight: 600; text-align: left }
th, td { padding: 2px 8px 2px 0; vertical-align: baseline }
.line { width: 4em }
.comment td { padding-block: 0 }
@media print { pre:last-child { columns: 53ch; font-size: 0.8em } }
tr { break-inside: avoid }
small { display: block; font-size: 0.9em }
.first-page { break-after: page }
.channels { margin: 1.2em 0; font-size: 1.1em }
.channels :is(th, td) { padding-block: 4px; border-bottom: 1px solid var(--edge) }
.channels th:first-child { width: 4.5em }
dl.channels { grid-template-columns: max-content 1fr }
.channels :is(dt, tbody th) { color: inherit; font-weight: 600 }
.channels .passed { color: #1d6f35 }
.channels :is(.failed, .trouble) { color: var(--bad); font-weight: 600 }
.channels .untested { color: var(--muted) }
.failures td { border-bottom: 1px solid var(--edge) }
.gap td { font-weight: 600; text-align: center }
.script .passed td:nth-child(3) { color: #1d6f35 }
.script :is(.failed, .trouble) td:nth-child(3) { color: var(--bad); font-weight: 600 }
.script .skipped, .script .comment { color: var(--muted) }
.script tr[class]:not(.comment) td { border-top: 1px solid #e6eaed }
.plotted, .key { break-after: avoid }
svg { display: block; width: 100%; margin: 2px 0 6px; fill: var(--muted); font-size: 10px }
path { fill: none; stroke-linecap: round; stroke-linejoin: round }
.frame { stroke: var(--edge) }
.readings { stroke: #0b7285; stroke-width: 1.5 }
.limit { stroke: #1b232b; stroke-width: 0.8; stroke-dasharray: 4 4 }
.band { stroke: #efb4b4; stroke-width: 3; stroke-linecap: butt }
.outside { stroke: var(--bad); stroke-width: 6 }
`);
