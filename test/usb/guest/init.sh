#!/busybox sh
# The guest's first process. Its root is the host's, read-only, under a layer that takes the writes.
set -e
/busybox mkdir -p /bin /host /layer /guest
/busybox --install -s /bin
for module in /modules/*; do insmod "$module"; done

mount -t 9p -o ro,trans=virtio,version=9p2000.L,msize=512000,cache=loose host /host
mount -t tmpfs layer /layer
mkdir /layer/upper /layer/work
mount -t overlay -o lowerdir=/host,upperdir=/layer/upper,workdir=/layer/work root /guest
mount -t proc proc /guest/proc
mount -t sysfs sys /guest/sys
mount -t devtmpfs dev /guest/dev
mount -t tmpfs run /guest/run
ip link set lo up

exec switch_root /guest /bin/sh "$PROJECT/test/usb/guest/run-tests.sh"
