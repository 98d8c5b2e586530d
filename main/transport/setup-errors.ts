// The errors of a computer that is not set up for USB. They are apart from errors.ts because the
// `?raw` import needs Vite, and the benchmarks load the simulator without it.
import udevRule from '../../assets/linux/70-adu-console.rules?raw';
import { codeOf } from '../files/file-error';
import { AduError } from '../problem';
import { nameUnit, type UnitInfo } from './transport';

const RULE_LINES = udevRule.split('\n').filter((line) => /^[^#]/.test(line));

const INSTALL_UDEV_RULE = [
  `printf '%s\\n' ${RULE_LINES.map((line) => `'${line}'`).join(' ')} | sudo tee /etc/udev/rules.d/70-adu-console.rules`,
  'sudo udevadm control --reload',
  'sudo udevadm trigger --subsystem-match=usb --attr-match=idVendor=0a07',
].join('\n');

export function noPermissionError(unit: UnitInfo, cause?: unknown): AduError {
  const message = `You have no permission to use ${nameUnit(unit)}. Install the udev rule with these commands, then open it again.`;
  return new AduError('no-permission', message, { cause, remedy: INSTALL_UDEV_RULE });
}

export function driverError(cause: unknown): AduError {
  if (String(cause).includes('libusb-1.0')) {
    const message = 'libusb is not installed, so no unit can be found. Install it, then try again.';
    return new AduError('no-driver', message, { cause, remedy: 'sudo apt install libusb-1.0-0' });
  }
  if (codeOf(cause) === 'MODULE_NOT_FOUND') {
    const message =
      'The USB driver is missing. If you moved aductl, put its .node file beside it. Otherwise reinstall ADU Console.';
    return new AduError('no-driver', message, { cause });
  }
  if (codeOf(cause) === 'ERR_DLOPEN_FAILED') {
    const message =
      'The USB driver could not be loaded: its .node file is damaged, or is for another system. Reinstall ADU Console.';
    return new AduError('no-driver', message, { cause });
  }
  const message = 'The USB driver could not list any units. Try again, or reinstall ADU Console.';
  return new AduError('no-driver', message, { cause });
}
