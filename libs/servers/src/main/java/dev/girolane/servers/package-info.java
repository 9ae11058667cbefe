/** Prepares real Postgres and Kafka to run as child processes. The caller starts them and watches over them. */
@NullMarked
package dev.girolane.servers;

import org.jspecify.annotations.NullMarked;
