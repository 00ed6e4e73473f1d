# shellcheck shell=bash
# Shared by the other scripts, which source it: installs what is missing, and builds.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

product_packages=(g++ cmake ninja-build pkg-config libboost1.81-dev libcli11-dev libeigen3-dev libfmt-dev libhwy-dev
    libpugixml-dev libqrencode-dev libsodium-dev libspdlog-dev libsqlite3-dev libssl-dev libutf8proc-dev
    libzip-dev nlohmann-json3-dev fonts-dejavu-core libjs-codemirror telnet)
# shellcheck disable=SC2034
test_packages=(doctest-dev python3 netcat-openbsd putty-tools ckermit chromium chromium-driver python3-selenium
    poppler-utils zbar-tools nginx openssl)
# shellcheck disable=SC2034
sanitizer_packages=(clang-19 libclang-rt-19-dev llvm-19)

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
    # The tests run an nginx of their own. Debian starts one for the network too, which nobody asked for.
    if [[ " ${missing[*]} " == *" nginx "* && -d /run/systemd/system ]]; then
        "${as_root[@]}" systemctl disable --now nginx >&2 || true
    fi
}

# build FOLDER CMAKE-OPTION...
build() {
    local folder=$1 python=()
    shift
    # Debian's Selenium is for Debian's Python, which may not be the first on the path.
    if is_debian_12; then python=(-DPython3_EXECUTABLE=/usr/bin/python3); fi
    cmake -S . -B "$folder" -G Ninja -DCMAKE_BUILD_TYPE=Release -DCMAKE_UNITY_BUILD=ON --log-level=WARNING \
        --no-warn-unused-cli "${python[@]}" "$@" >&2
    cmake --build "$folder" --parallel "$(nproc)" >&2
}

# build_sanitized address|thread: into build-address or build-thread. The first has the fuzzer too.
build_sanitized() {
    local -A sanitizers=([address]="address,undefined,fuzzer-no-link" [thread]=thread)
    install_packages "${product_packages[@]}" "${test_packages[@]}" "${sanitizer_packages[@]}"
    build "build-$1" -DCMAKE_CXX_COMPILER=clang++-19 "-DCMAKE_CXX_FLAGS_RELEASE=-O1 -gline-tables-only" \
        "-DNOSAPL_SANITIZE=${sanitizers[$1]}"
}

# run_tests FOLDER CTEST-OPTION...
run_tests() {
    # The accessibility checker, which Debian does not have.
    if [[ ! -f $1/node_modules/axe-core/axe.min.js ]]; then
        command -v npm >/dev/null || install_packages npm
        npm install --silent --no-save --no-package-lock --prefix "$1" axe-core@4.10.2
    fi
    ctest --test-dir "$1" --output-on-failure --no-tests=error --parallel "$(nproc)" "${@:2}"
}
