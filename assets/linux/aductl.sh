#!/bin/sh
# The app's executable serves as Node, so aductl needs neither Node nor a display.
app=/usr/lib/adu-console
export ELECTRON_RUN_AS_NODE=1
exec "$app/adu-console" "$app/resources/app.asar/out/cli/aductl.cjs" "$@"
