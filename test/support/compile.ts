import { compiling } from '../../main/script/compile';
import { runWhole } from '../../main/slices';

export const compileScript = (text, model, conditions?) =>
  runWhole(compiling(text, model, conditions));
