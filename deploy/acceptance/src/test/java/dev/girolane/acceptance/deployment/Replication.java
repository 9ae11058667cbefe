package dev.girolane.acceptance.deployment;

import dev.girolane.servers.Ports;
import dev.girolane.servers.PostgresPrograms;
import dev.girolane.servers.PostgresServer;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A primary, its standbys and its backups, behind a PgBouncer that leads to whichever server is the primary. */
public final class Replication implements AutoCloseable {
    private static final String POOLER = """
            [databases]
            postgres = host=127.0.0.1 port=%d auth_user=girolane
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = %d
            unix_socket_dir =
            pool_mode = %s
            max_client_conn = 300
            auth_type = scram-sha-256
            auth_file = %s
            client_tls_sslmode = require
            client_tls_cert_file = %s
            client_tls_key_file = %s
            server_tls_sslmode = require
            """;

    private final Path folder;
    private final String password;
    private final int port;
    private final Path certificate;
    private final Path key;
    private final List<Node> nodes = new ArrayList<>();
    private Node primary;
    private Process pooler;

    public record Node(Path data, PostgresServer server, Process process) {}

    Replication(Path data, String password, int port, Path certificate, Path key) throws IOException {
        this.folder = data.getParent();
        this.password = password;
        this.port = port;
        this.certificate = certificate;
        this.key = key;
        append(data.resolve("pg_hba.conf"), "hostssl replication all 127.0.0.1/32 scram-sha-256");
        append(data.resolve("postgresql.auto.conf"), "wal_keep_size = 1GB");
        primary = start(data);
    }

    /** Starts PgBouncer anew, which closes every connection. */
    public void pool(String mode) throws IOException {
        stopPooler();
        Path users = Files.writeString(folder.resolve("users.txt"), "\"girolane\" \"" + password + "\"\n");
        Path settings = Files.writeString(
                folder.resolve("pgbouncer.ini"),
                POOLER.formatted(primary.server().url().uri().getPort(), port, mode, users, certificate, key));
        // PgBouncer refuses to be root, as Postgres does.
        ProcessBuilder program = new ProcessBuilder(Stream.concat(
                        primary.server().program().command().stream().takeWhile(word -> !word.endsWith("/postgres")),
                        Stream.of(Tools.find("pgbouncer"), settings.toString()))
                .toList());
        pooler = Tools.start(program, folder.resolve("pgbouncer.log"));
        Tools.eventually().failFast("PgBouncer ended", () -> !pooler.isAlive()).until(() -> Ports.isListening(port));
    }

    /** Returns once it follows the primary, and if it is synchronous, once commits wait for it. */
    public Node addStandby(boolean synchronous) throws IOException {
        Node standby = start(backUp("--write-recovery-conf"));
        waitForStandbys(primary, synchronous);
        Tools.eventually()
                .until(() -> ask(
                                primary,
                                "SELECT count(*) FROM pg_stat_replication WHERE state = 'streaming' AND sync_state = '"
                                        + (synchronous ? "sync" : "async") + "'")
                        .equals("1"));
        return standby;
    }

    /** @param signal that ends the primary: INT for a switchover, QUIT for a crash */
    public void promote(Node standby, String signal) throws IOException {
        stop(primary, signal);
        ask(standby, "SELECT pg_promote()");
        lead(standby);
    }

    public Path backUp(String... options) throws IOException {
        Path copy = Files.createTempDirectory(folder, "postgres");
        Tools.run(
                "pg_basebackup",
                Stream.concat(
                                Stream.of(
                                        "--dbname=" + primary.server().url().uri(),
                                        "--pgdata=" + copy,
                                        "--checkpoint=fast",
                                        "--no-sync"),
                                Stream.of(options))
                        .toArray());
        return copy;
    }

    /** Ends every server, and recovers the backup up to a point that {@code pg_create_restore_point} has named. */
    public void recover(Path backup, String point) throws IOException {
        stop(primary, "INT");
        nodes.forEach(node -> stop(node, "INT"));
        append(
                backup.resolve("postgresql.auto.conf"),
                "restore_command = 'cp %s/%%f %%p'\nrecovery_target_name = '%s'\nrecovery_target_action = promote"
                        .formatted(primary.data().resolve("pg_wal"), point));
        Files.createFile(backup.resolve("recovery.signal"));
        Node recovered = start(backup);
        Tools.eventually()
                .until(() -> ask(recovered, "SELECT pg_is_in_recovery()").equals("f"));
        lead(recovered);
    }

    /** Runs SQL on the primary as its administrator, and answers the first value, or nothing. */
    public String ask(String query) {
        return ask(primary, query);
    }

    @Override
    public void close() {
        stopPooler();
        nodes.forEach(node -> stop(node, "QUIT"));
    }

    private void lead(Node node) throws IOException {
        primary = node;
        waitForStandbys(node, false);
        pool("session");
    }

    private static void waitForStandbys(Node node, boolean synchronous) {
        ask(node, "ALTER SYSTEM SET synchronous_standby_names = '" + (synchronous ? "*" : "") + "'");
        ask(node, "SELECT pg_reload_conf()");
    }

    private Node start(Path data) throws IOException {
        PostgresServer server = new PostgresServer(PostgresPrograms.installed().get(0), data, Ports.unused(), password);
        ProcessBuilder program = server.program();
        program.command().add("--max_connections=600");
        Node node = new Node(data, server, Tools.start(program, data.resolveSibling(data.getFileName() + ".log")));
        nodes.add(node);
        Tools.eventually()
                .failFast("Postgres ended", () -> !node.process().isAlive())
                .until(server.url()::answers);
        return node;
    }

    private static void stop(Node node, String signal) {
        if (node.process().isAlive()) {
            Programs.signal(signal, node.process().toHandle());
            node.process().onExit().join();
        }
    }

    private void stopPooler() {
        if (pooler != null) {
            pooler.destroyForcibly().onExit().join();
        }
    }

    private static String ask(Node node, String query) {
        try (Connection connection = node.server().url().connect();
                Statement sql = connection.createStatement()) {
            if (!sql.execute(query)) {
                return "";
            }
            try (ResultSet rows = sql.getResultSet()) {
                return rows.next() ? String.valueOf(rows.getString(1)) : "";
            }
        } catch (SQLException failure) {
            throw new IllegalStateException(query, failure);
        }
    }

    private static void append(Path file, String lines) throws IOException {
        Files.writeString(file, lines + "\n", StandardOpenOption.APPEND);
    }
}
