#!/usr/bin/env bash
# Checks with japicmp that code written for the release still compiles and links: it compares the packages that the
# release's docs/extending.md calls public. Needs the jar that "mvn package" makes, and the release's commit.
set -euo pipefail
cd "$(dirname "$0")/.."
release=0272b4e
current=$PWD/workbench/target/mvconceal.jar
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "api.sh: $1" >&2
    exit 1
}

[[ -f $current ]] || fail "$current is missing; run 'mvn package' first"
git cat-file -e "$release^{commit}" 2>/dev/null ||
    fail "the release's commit $release is not in this checkout; fetch the whole history (git fetch --unshallow)"

mkdir "$work/release" "$work/broken"
git archive "$release" | tar -C "$work/release" -x
(cd "$work/release" && mvn -B -q -P-lint compile jar:jar shade:shade)
mvn -B -q -f .ci/japicmp.xml org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies \
    -DoutputDirectory="$work/japicmp"

# A row of the table is a module's package, then "Itself" and packages under it.
packages=$(sed -n '/^## The public API/,$p' "$work/release/docs/extending.md" | awk -F '|' '$2 ~ /^ `/ {
    gsub(/[` ]/, "")
    for (i = split($3, names, ","); i > 0; i--) printf "org.mvconceal.%s%s;", $2, names[i] == "Itself" ? "" : "." names[i]
}')
[[ $packages == *'org.mvconceal.core.conceal;'* ]] || fail "cannot read the list of public packages"

keeps_api() {
    java -cp "$work/japicmp/*" japicmp.JApiCmp --old "$work/release/workbench/target/mvconceal.jar" --new "$1" \
        --include "${packages%;}" --include-exclusively --only-incompatible \
        --error-on-binary-incompatibility --error-on-source-incompatibility
}

keeps_api "$current" || fail "the public API no longer holds all of release $release"

# The check must be able to fail: here a public class has lost its methods.
echo 'package org.mvconceal.sequences.quality; public final class Psnr {}' >"$work/Psnr.java"
javac --release 17 -d "$work/broken" "$work/Psnr.java"
cp "$current" "$work/broken.jar"
jar --update --file "$work/broken.jar" -C "$work/broken" org/mvconceal/sequences/quality/Psnr.class
if keeps_api "$work/broken.jar" >"$work/verdict" 2>&1 || ! grep -q 'REMOVED METHOD.* of(' "$work/verdict"; then
    fail "japicmp did not notice a removed method"
fi
echo "The public API holds all of release $release"
