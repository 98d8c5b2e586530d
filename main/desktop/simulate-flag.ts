import { requireProductId } from '../unit/selector';

interface UnitToSimulate {
  productId: number;
  serial?: string;
}

/** Reads `--simulate` (one ADU200) or `--simulate=ADU218,ADU200:A00222`. Throws `invalid`. */
export function unitsToSimulate(argv: readonly string[]): UnitToSimulate[] {
  return argv.flatMap((argument) => {
    const match = /^--simulate(?:=(.*))?$/.exec(argument);
    if (!match) return [];
    return (match[1] ?? 'ADU200').split(',').map((unit) => {
      const [model = '', serial] = unit.split(':');
      return { productId: requireProductId(model), serial: serial?.trim().toUpperCase() };
    });
  });
}
