import { showControls } from '../protocol/text';

/** HTML that is already escaped. Any other value in a `markup` template is escaped as text. */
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
      // Bidirectional control characters are spelled out, as they could disguise a line.
      .replace(/[^\P{Cc}\t\n]|[\p{Cs}\p{Bidi_Control}]/gu, showControls)
      .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`)
  );
}

/** A template tag that escapes its values. It drops line breaks and indents to save space. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  const pieces = parts.map((part, i) => part.replace(/\n\s*/g, '') + sourceOf(values[i]));
  return new Markup(pieces.join(''));
}

/** Cuts out the middle of text that is over `most` characters, or far over `most` bytes. */
export function clipped(text: string, most: number, kept = most): Markup {
  const end = Math.ceil(kept * 0.3);
  const shown = markup`${text.length > kept ? `${text.slice(0, kept - end)} … ${text.slice(-end)}` : text}`;
  return shown.bytes > most * 1.2 + 10 ? clipped(text, most, Math.floor(kept * 0.7)) : shown;
}
