#!/usr/bin/env bash
# Installs the build in both ways, and has each installed program serve a session where the checkout is hidden.
# It needs root, to install the package; that is removed again.
set -euo pipefail
# shellcheck source=scripts/prepare.sh
source "$(dirname "$0")/../../scripts/prepare.sh"
install_packages dpkg-dev file man-db systemd

if dpkg-query -W -f='${db:Status-Status}' nosapl 2>/dev/null | grep -qx installed; then
    echo "The nosapl package is installed here, and this would remove it." >&2
    exit 1
fi
checkout=$PWD
work=$(mktemp -d)
trap 'dpkg --purge nosapl >/dev/null 2>&1; rm -rf "$work"' EXIT

cmake --install build --prefix "$work/prefix" >/dev/null
cpack --config build/CPackConfig.cmake -B "$work/package" >/dev/null
dpkg --install "$work"/package/nosapl_*.deb
for library in libsqlite3 libsodium libspdlog libstdc++; do
    dpkg-query -W -f='${Depends}' nosapl | grep -F "$library" >/dev/null
done
systemd-analyze verify --man=no /usr/lib/systemd/system/nosapl.service
systemd-analyze security --offline=yes --threshold=20 /usr/lib/systemd/system/nosapl.service | tail -n 1
[[ -z $(man --warnings -l "$work/prefix/share/man/man1/nosapl.1" 2>&1 >/dev/null) ]]

cp tests/end_to_end/harness.py tests/installation/test_installed.py "$work"
cd "$work"
for folder in "$work/prefix/bin" /usr/bin; do
    # An empty file system hides the checkout from this test alone.
    # shellcheck disable=SC2016
    NOSAPL_BUILD=$folder unshare --mount sh -c 'mount -t tmpfs none "$1" && python3 -B -m unittest test_installed' - "$checkout"
done
