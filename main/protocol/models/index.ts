import { Model, type ModelData } from '../model';
import { adu100 } from './adu100';
import { adu200 } from './adu200';
import { adu208, adu218 } from './adu208';
import { adu222 } from './adu222';
import { adu73 } from './adu73';

function withoutCommands(productId: number, reportSize: number): ModelData {
  return {
    productId,
    reportSize,
    rs232: 'unknown',
    stream: 'unknown',
    isComplete: false,
    rows: [],
  };
}

export const MODELS: readonly Model[] = [
  ...[adu200, adu100, adu208, adu218, adu222, adu73],
  ...[70, 71, 72, 228, 252, 258].map((productId) => withoutCommands(productId, 64)),
  ...[120, 130].map((productId) => withoutCommands(productId, 8)),
].map((data) => new Model(data));

/**
 * An unlisted model gets the small report: a short packet is legal on any endpoint, whereas a
 * long one would reach an 8-byte unit as several.
 */
export function modelOf(productId: number): Model {
  const listed = MODELS.find((model) => model.data.productId === productId);
  return listed ?? new Model(withoutCommands(productId, 8));
}

/** Reads 200, ADU200 or 0xC8. */
export function parseProductId(text: string): number | undefined {
  const digits = /^(?:(?:adu[\s-]*)?(\d+)|(0x[\da-f]+))$/i.exec(text.trim());
  const productId = Number(digits?.[1] ?? digits?.[2]);
  return productId <= 0xffff ? productId : undefined;
}
