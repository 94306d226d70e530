#!/usr/bin/env bash
# Installs the project's jars, builds a copy of examples/ against them alone, and runs it through the command line.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "examples.sh: $1" >&2
    exit 1
}

# A repository of its own, which borrows everything but this project from the user's, so that theirs stays as it is.
mkdir -p "$work/repository/org"
shopt -s nullglob
for entry in ~/.m2/repository/* ~/.m2/repository/org/*; do
    name=${entry#*/.m2/repository/}
    [[ $name == org || $name == org/mvconceal ]] || ln -s "$entry" "$work/repository/$name"
done
maven=(mvn -B -q "-Dmaven.repo.local=$work/repository")
(cd "$root" && "${maven[@]}" -P-lint -DskipTests -Dmaven.javadoc.skip install)
cd "$work"
mkdir examples
cp -r "$root"/examples/{pom.xml,src,corner.toml} examples
"${maven[@]}" -f examples package

(($(wc -l <examples/src/main/java/org/mvconceal/examples/MotionAbove.java) < 60)) || fail "the concealer has grown"
mvconceal() { "$root/mvconceal" "$@" --plugin examples/target/examples.jar; }

for geometry in ring examples/corner.toml; do
    mvconceal scene --geometry $geometry --views 4 --size qcif --frames 9 -o view.y4m
    mvconceal encode view_%d.y4m --geometry $geometry --recon coded.yuv -o stream.264
    mvconceal decode stream.264 -o decoded.yuv
    for view in 0 1 2 3; do cmp coded_$view.yuv decoded_$view.yuv; done
done

mvconceal compare stream.264 --loss mb:10% --methods copy,above --no-report -o study
awk -F, 'NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
    { psnr[$column["method"]] += $column["psnr_y_pooled"] }
    END { exit !(psnr["copy"] > 0 && psnr["above"] > psnr["copy"]) }' study/results.csv ||
    fail "the example concealer does not beat copying"

# The README's Java example, in a Maven project that knows only the installed libraries.
mkdir -p readme/src/main/java
sed 's|<artifactId>mvc-core<|<artifactId>workbench<|; /<scope>provided</d' examples/pom.xml >readme/pom.xml
{
    printf 'import %s;\n' java.nio.file.Path 'org.mvconceal.workbench.comparison.*'
    echo 'public class Example { public static void main(String[] args) throws Exception {'
    sed -n '/^```java/,/^```$/{//!p}' "$root/README.md"
    echo '} }'
} >readme/src/main/java/Example.java
"${maven[@]}" -f readme compile org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies
java -Duser.language=en -cp 'readme/target/classes:readme/target/dependency/*' Example stream.264 >printed

mvconceal compare stream.264 --loss mb:22% --loss slice:10%:burst=3 --methods obma,fusion --seeds 1-3 --no-report -o same
awk -F, 'NR == FNR { printed[FNR] = $0; lines++; next }
    FNR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
    { split(printed[FNR - 1], line, ": ")
      same += line[1] == $1 ", " $2 ", seed " $3 ", view " $4 && (line[2] - $column["psnr_y_pooled"]) ^ 2 < 0.006 ^ 2 }
    END { exit !(same == 48 && lines == 48) }' printed same/results.csv ||
    fail "the README's example does not print the scores of compare"

# The manual's methods, which are the examples that start with their imports.
mkdir -p manual/META-INF/services
for class in Refined Mean; do
    awk -v RS='```' "/^java.import/ && /class $class /" "$root/docs/extending.md" | tail -n +2 >manual/$class.java
    echo $class >>manual/META-INF/services/org.mvconceal.core.conceal.ConcealmentMethod
done
javac -cp 'readme/target/dependency/*' manual/*.java
jar cf manual.jar -C manual .
mvconceal compare stream.264 --plugin manual.jar --loss mb:10% --methods refined,mean --no-report -o manual-study
