#!/bin/sh
set -e
export PATH=/usr/sbin:/usr/bin:/sbin:/bin
cd "$PROJECT"

# libusb hears of plugging from udevd. It gets only the stock rules for permissions, since the host
# may have this project's rule installed.
mount -t tmpfs rules /etc/udev/rules.d
mkdir /run/stock-rules
for rule in 50-udev-default 70-uaccess 71-seat 73-seat-late; do
  cp "/lib/udev/rules.d/$rule.rules" /run/stock-rules
done
mount --bind /run/stock-rules /lib/udev/rules.d
/lib/systemd/systemd-udevd --daemon
echo "Linux $(uname -r), Node $("$NODE" --version)"

failed=
for file in "$BUNDLE"/*.test.js; do
  NO_COLOR=1 "$NODE" --test-reporter=spec "$file" || failed="$failed $(basename "$file" .test.js)"
done
echo
echo "Failed files:$failed"
busybox reboot -f
