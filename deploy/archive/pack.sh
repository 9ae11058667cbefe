#!/bin/sh
# Lays the built programs out as they are in a checkout, which is where the launcher looks for them.
set -eu
cd "$(dirname "$0")/../.."
target=$PWD/deploy/archive/target
stage=$target/girolane
rm -rf "$stage" "$target/jars"
mkdir -p "$stage" "$target/jars"

tar -cf - LICENSE README.md docs k8s deploy/example-shop deploy/monitoring deploy/servers deploy/secrets.sh \
    deploy/local/target/launcher.jar deploy/local/target/lib libs/servers/target/kafka libs/servers/target/postgres-*.jar \
    services/*/target/quarkus-app | tar -xf - -C "$stage"
cp deploy/archive/girolane "$stage"

# The services share most of their libraries, and tar stores a file with several names once.
for jar in "$stage"/services/*/target/quarkus-app/lib/*/*.jar; do
    first=$target/jars/${jar##*/}
    if [ ! -e "$first" ]; then
        ln "$jar" "$first"
    elif cmp -s "$jar" "$first"; then
        ln -f "$first" "$jar"
    fi
done

tar -cf "$target/girolane.tar" -C "$target" girolane
gzip -1 -f "$target/girolane.tar"
rm -rf "$stage" "$target/jars"
