#!/bin/sh
# Run after installing and after removing, so that attached units need no replugging.
# A container or a chroot has no udev to tell, and that is no failure.
if udevadm control --reload >/dev/null 2>&1; then
  udevadm trigger --subsystem-match=usb --attr-match=idVendor=0a07 || true
fi
