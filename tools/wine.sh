#!/usr/bin/env bash
# Runs a Windows program under Wine, in a prefix of its own: tools/wine.sh PROGRAM.exe ARGUMENT...
set -euo pipefail
tools=$(cd "$(dirname "$0")" && pwd)
export WINEPREFIX=${tools%/*}/build/wine WINEDEBUG=-all
export WINEDLLOVERRIDES='mscoree,mshtml=' # Or a new prefix offers to download them.

# The runtimes of Go and Rust need this library, which Wine 8 lacks. The core does not use it.
library=$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll
if [ ! -e "$library" ]; then
    mkdir -p "$WINEPREFIX"
    wine wineboot --init >/dev/null 2>&1
    [ -e "$library" ] || x86_64-w64-mingw32-gcc -shared -o "$library" -x c - -ladvapi32 <<'C'
#include <windows.h>
#include <ntsecapi.h>
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) {
    return RtlGenRandom(data, (ULONG)size);
}
C
fi
exec wine "$@"
