package dev.girolane.servers;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;

/** A Postgres on loopback, with passwords, that flushes every commit to disk. */
public final class PostgresServer {
    private static final String ADMINISTRATOR = "girolane";
    private static final String NOBODY = "65534";

    private final PostgresPrograms programs;
    private final Path data;
    private final int port;
    private final String password;
    private final List<String> notAsRoot;

    public PostgresServer(PostgresPrograms programs, Path data, int port, String password) {
        this.programs = programs;
        this.data = data;
        this.port = port;
        this.password = password;
        this.notAsRoot = notAsRoot();
    }

    public DatabaseUrl url() {
        return new DatabaseUrl(
                URI.create("postgresql://" + ADMINISTRATOR + ":" + password + "@127.0.0.1:" + port + "/postgres"));
    }

    /** Makes the data directory unless it exists. It is made aside and then renamed, so that half of one is never found. */
    public void prepare() throws IOException {
        if (Files.exists(data.resolve("PG_VERSION"))) {
            return;
        }
        Path aside = data.resolveSibling(data.getFileName() + "-new");
        Folders.delete(aside);
        Files.createDirectories(aside);
        Files.setPosixFilePermissions(aside, PosixFilePermissions.fromString("rwx------"));
        Path passwordFile = Files.writeString(aside.resolve("password"), password);
        if (notAsRoot.contains("setpriv")) {
            Programs.run(List.of("chown", "-R", NOBODY + ":" + NOBODY, aside.toString()));
        }
        Path made = aside.resolve("data");
        Programs.run(command(
                "initdb",
                "-D",
                made.toString(),
                "-U",
                ADMINISTRATOR,
                "--pwfile=" + passwordFile,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C"));
        Files.move(made, data, StandardCopyOption.ATOMIC_MOVE);
        Folders.delete(aside);
    }

    public ProcessBuilder program() {
        return command(
                "postgres",
                "-D",
                data.toString(),
                "-p",
                Integer.toString(port),
                "--listen_addresses=127.0.0.1",
                "--unix_socket_directories=",
                "--max_connections=300",
                "--max_wal_size=2GB",
                "--jit=off",
                "--timezone=UTC",
                "--dynamic_shared_memory_type=mmap",
                "--log_error_verbosity=terse",
                "--log_checkpoints=off");
    }

    private ProcessBuilder command(String name, String... arguments) {
        List<String> command = new ArrayList<>(notAsRoot);
        command.add(programs.bin().resolve(name).toString());
        command.addAll(List.of(arguments));
        ProcessBuilder program = new ProcessBuilder(command).directory(new File("/"));
        program.environment().put("LC_ALL", "C");
        return program;
    }

    /** Postgres refuses to be root. In a user namespace it is not, and yet root's files are its own. */
    private static List<String> notAsRoot() {
        if (new UnixSystem().getUid() != 0) {
            return List.of();
        }
        if (Programs.succeeds("unshare", "-U", "true")) {
            return List.of("unshare", "-U");
        }
        if (Programs.onPath("setpriv").isEmpty()) {
            throw new ServerException(
                    "Postgres does not run as root, and neither unshare nor setpriv works here. Use another user.");
        }
        return List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups");
    }
}
