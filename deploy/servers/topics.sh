#!/bin/sh
# Creates the topics that are missing. Its arguments are the command that reaches your Kafka, such as:
#   topics.sh kafka-topics.sh --bootstrap-server kafka:9093 --command-config admin.properties
set -eu
[ $# -gt 0 ] || { echo "Usage: $0 kafka-topics.sh --bootstrap-server HOST:PORT" >&2; exit 2; }

create() {
    topic=$1 days=$2
    shift 2
    "$@" --create --if-not-exists --topic "$topic" --partitions 6 \
        --config "retention.ms=$((days * 86400000))" --config max.message.bytes=4194304
}

for subject in payments refunds payouts orders schedules accounts consents customers ledger; do
    create "girolane.$subject.v1" 30 "$@"
    create "girolane.sandbox.$subject.v1" 30 "$@"
done
for subject in instructions feeds deliveries messages erasures; do
    create "girolane.internal.$subject.v1" 7 "$@"
done
create girolane.internal.dead-letters.v1 30 "$@"
