import { showControls } from '../protocol/text';

/** HTML that `markup` made. Any other value in a template is text. */
export class Markup {
  constructor(readonly source: string) {}

  get bytes(): number {
    return Buffer.byteLength(this.source);
  }
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'object') return content.map(sourceOf).join('');
  if (content === false || content === undefined) return '';
  return (
    String(content)
      // Marks that turn the direction of writing could make a line read as another.
      .replace(/[^\P{Cc}\t\n]|[\p{Cs}\p{Bidi_Control}]/gu, showControls)
      .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`)
  );
}

/** A template's own line breaks and indents are dropped, since a report has thousands of rows. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  const pieces = parts.map((part, i) => part.replace(/\n\s*/g, '') + sourceOf(values[i]));
  return new Markup(pieces.join(''));
}

/** Text without its middle, if it is over `most` characters or would take many more bytes than that. */
export function clipped(text: string, most: number, kept = most): Markup {
  const end = Math.ceil(kept * 0.3);
  const shown = markup`${text.length > kept ? `${text.slice(0, kept - end)} … ${text.slice(-end)}` : text}`;
  return shown.bytes > most * 1.2 + 10 ? clipped(text, most, Math.floor(kept * 0.7)) : shown;
}
