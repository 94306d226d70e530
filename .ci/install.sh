#!/usr/bin/env bash
# Checks the launcher and the archive as a user meets them. Needs the archive that "mvn package" makes.
set -euo pipefail
cd "$(dirname "$0")/.."
checkout=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

check() {
    echo "$1"
    "${@:2}" || { echo "FAILED: $1" >&2 && exit 1; }
}

unzip -q workbench/target/mvconceal-*.zip -d "$work/unpacked here"
ln -s "$work/unpacked here"/*/mvconceal "$work/link"
cd "$work"
./link --version >version 2>noise
check "The unpacked archive runs through a link" grep -q '^mvconceal [0-9]' version
check "Its first run is silent" test ! -s noise
check "It makes a class-data archive" test -s "$work/unpacked here"/*/lib/classes-*.jsa
check "The runnable jar runs alone" cmp version <(java -jar "$work/unpacked here"/*/lib/mvconceal.jar --version)

printf 'YUV4MPEG2 W16 H16 Cmono\nFRAME\n%0256d' 0 >'клип 映像.y4m'
for locale in C xx_XX.UTF-8; do
    check "Any file name works in the locale $locale" \
        env LC_ALL=$locale ./link encode 'клип 映像.y4m' -o "é $locale.264"
    check "The output has the name asked for" test -s "é $locale.264"
done
check "JAVA_OPTS may choose the collector" env JAVA_OPTS='-Xmx64m -XX:+UseSerialGC' ./link decode 'é C.264' --md5

mkdir copy
git -C "$checkout" ls-files -z | tar -C "$checkout" --null -T - -c | tar -C copy -x
copy/mvconceal --version >built 2>first
copy/mvconceal --version >built 2>second
check "A fresh checkout builds on its first run" grep -q Building first
check "It keeps the build out of standard output" cmp version built
check "It does not build again" test ! -s second
