import { AduError } from '../../problem';
import { Model, type ModelData } from '../model';
import { listOf } from '../text';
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
  ...[70, 71, 72].map((productId) => withoutCommands(productId, 64)),
  { ...withoutCommands(228, 64), guessedLike: 218 },
  { ...withoutCommands(252, 64), guessedLike: 222 },
  { ...withoutCommands(258, 64), guessedLike: 218 },
  ...[120, 130].map((productId) => withoutCommands(productId, 8)),
].map((data) => new Model(data));

const modelCache = new Map<string, Model>();

/** Gives a model. With `like` it has that model's commands, but its own report size and pipes. */
export function modelOf(productId: number, like?: number): Model {
  const listed = MODELS.find((model) => model.data.productId === productId);
  if (listed && like === undefined) return listed;
  // An unlisted model gets 8-byte reports. A short packet is legal on any endpoint, whereas a long
  // one would reach an 8-byte unit as several.
  const own = listed?.data ?? withoutCommands(productId, 8);
  const { rows, isComplete, corrections } = like === undefined ? own : modelOf(like).data;
  const key = `${productId} ${like ?? ''}`;
  const model = modelCache.get(key) ?? new Model({ ...own, rows, isComplete, corrections, like });
  modelCache.set(key, model);
  return model;
}

/** Lists the models whose commands can be assumed for this one: none if its own are all known. */
export function likeChoicesFor(productId: number): number[] {
  if (modelOf(productId).data.isComplete) return [];
  const described = MODELS.filter(({ data }) => data.rows.length > 0);
  return described.map(({ data }) => data.productId).filter((id) => id !== productId);
}

/** Gives the model for a user's choice of `like`, or throws `invalid` if it is not allowed. */
export function assumedModel(productId: number, like: number | undefined): Model {
  const choices = likeChoicesFor(productId);
  if (like === undefined || like === productId) return modelOf(productId);
  if (choices.includes(like)) return modelOf(productId, like);
  throw new AduError(
    'invalid',
    choices.length === 0
      ? `The commands of the ADU${productId} are all known, so it takes those of no other model.`
      : `No command of the ADU${like} is known. Choose ${listOf(
          choices.map((id) => `ADU${id}`),
          'or',
        )}.`,
  );
}

/** Reads 200, ADU200 or 0xC8. */
export function parseProductId(text: string): number | undefined {
  const digits = /^(?:(?:adu[\s-]*)?(\d+)|(0x[\da-f]+))$/i.exec(text.trim());
  const productId = Number(digits?.[1] ?? digits?.[2]);
  return productId <= 0xffff ? productId : undefined;
}
