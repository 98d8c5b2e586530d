import type { Handlers, SavedCommand } from '../../../preload/contract';
import { AduError } from '../../problem';
import type { Application } from '../application';

type Name = 'saveCommand' | 'editCommand' | 'moveCommand' | 'deleteCommand';

/** Saving checks nothing against the model: a command can outlast its unit, so sending does. */
export function savedCommandHandlers({ settings }: Application): Pick<Handlers, Name> {
  const all = (): SavedCommand[] => settings.current.savedCommands;

  /** Replaces the saved command at `index`, or adds one if `index` is past the end. */
  function put(index: number, { name: typed, message, onlyFor }: SavedCommand): void {
    const name = typed.trim() || message.text.trim();
    const others = all().toSpliced(index, 1);
    if (others.some((other) => other.name === name && other.onlyFor === onlyFor)) {
      const fault = `There is already a button named “${name}”. Choose another name.`;
      throw new AduError('invalid', fault);
    }
    settings.update({ savedCommands: others.toSpliced(index, 0, { name, message, onlyFor }) });
  }

  return {
    saveCommand({ name, message }) {
      if (!message.text.trim()) throw new AduError('invalid', 'Type the command to save first.');
      put(all().length, { name, message });
    },
    editCommand({ index, name, onlyFor }) {
      const saved = all()[index];
      if (saved) put(index, { message: saved.message, name, onlyFor });
    },
    moveCommand({ index, to }) {
      const moved = all().slice(index, index + 1);
      settings.update({
        savedCommands: all()
          .toSpliced(index, 1)
          .toSpliced(to, 0, ...moved),
      });
    },
    deleteCommand: ({ index }) => settings.update({ savedCommands: all().toSpliced(index, 1) }),
  };
}
