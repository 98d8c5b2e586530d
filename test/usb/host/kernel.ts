import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const INIT = 'test/usb/guest/init.sh';
const MODULES = 'virtio_pci 9pnet_virtio 9p overlay vhci-hcd adutux usbhid hid-generic'.split(' ');

function run(cwd, command, args, input?) {
  // An ordinary user's PATH lacks depmod and modprobe.
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin`, LC_ALL: 'C' };
  return execFileSync(command, args, { cwd, env, input, encoding: 'latin1', stdio: 'pipe' });
}

/** Unpacks Debian's current kernel into `folder`, without installing it. Returns its version. */
function unpackKernel(folder) {
  const dependencies = run(folder, 'apt-cache', ['depends', 'linux-image-amd64']);
  const version = /Depends: linux-image-(\S+)/m.exec(dependencies)?.[1];
  if (!version) throw new Error('apt does not know linux-image-amd64. Run: sudo apt update');
  console.log(`Downloading Linux ${version} for the guest`);
  run(folder, 'apt-get', ['download', `linux-image-${version}`]);
  run(folder, 'dpkg', ['--extract', fs.readdirSync(folder)[0], '.']);
  run(folder, 'depmod', ['--basedir', '.', version]);
  return version;
}

function packInitramfs(folder, version, target) {
  const root = path.join(folder, 'initramfs');
  fs.mkdirSync(path.join(root, 'modules'), { recursive: true });
  fs.copyFileSync('/bin/busybox', path.join(root, 'busybox'));
  fs.writeFileSync(path.join(root, 'init'), fs.readFileSync(INIT), { mode: 0o755 });

  const query = ['--dirname', folder, '--set-version', version, '--show-depends', '--all'];
  const plan = run(folder, 'modprobe', [...query, ...MODULES]);
  // Numbered, so that init loads each after those it depends on.
  [...new Set(plan.match(/(?<=^insmod ).+\.ko\S*/gm))].forEach((module, index) => {
    fs.copyFileSync(module, path.join(root, 'modules', `${100 + index}-${path.basename(module)}`));
  });
  const files = fs.readdirSync(root, { recursive: true }).join('\n');
  run(root, 'cpio', ['--create', '--format=newc', '--file', target], files);
}

/** The guest's kernel and initramfs, made once and kept under `cache`. */
export function prepareKernel(cache) {
  const recipe = createHash('sha256').update(fs.readFileSync(INIT)).update(MODULES.join());
  const stem = path.join(cache, recipe.digest('hex').slice(0, 12));
  const kernel = { image: `${stem}.vmlinuz`, initramfs: `${stem}.cpio` };
  if (fs.existsSync(kernel.image)) return kernel;

  fs.mkdirSync(cache, { recursive: true });
  const folder = fs.mkdtempSync(path.join(cache, 'kernel-'));
  try {
    const version = unpackKernel(folder);
    packInitramfs(folder, version, kernel.initramfs);
    fs.renameSync(path.join(folder, `boot/vmlinuz-${version}`), kernel.image);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
  return kernel;
}
