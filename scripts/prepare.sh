# shellcheck shell=bash
# Shared by the other scripts, which source it: installs what is missing, and builds.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

product_packages=(g++ cmake ninja-build pkg-config libboost1.81-dev libcli11-dev libeigen3-dev libsodium-dev
    libspdlog-dev libsqlite3-dev nlohmann-json3-dev fonts-dejavu-core telnet)
# shellcheck disable=SC2034
test_packages=(doctest-dev python3 netcat-openbsd)

is_debian_12() {
    [[ -r /etc/os-release ]] && grep -qx 'ID=debian' /etc/os-release && grep -qx 'VERSION_ID="12"' /etc/os-release
}

# install_packages PACKAGE...
install_packages() {
    if ! is_debian_12; then
        echo "This is not Debian 12, so nothing is installed. If the build fails, install your system's" >&2
        echo "equivalents of: $*" >&2
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
            exit 1
        fi
        as_root=(sudo)
    fi
    echo "Installing${as_root[*]:+ through sudo}: ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# build CMAKE-OPTION...
build() {
    cmake -S . -B build -G Ninja -DCMAKE_BUILD_TYPE=Release -DCMAKE_UNITY_BUILD=ON --log-level=WARNING "$@" >&2
    cmake --build build --parallel "$(nproc)" >&2
}
