package dev.girolane.acceptance.deployment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.servers.Ports;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two ways in which someone gets Girolane, each in a folder with a space in its name, and run from another. */
class ReleaseDrill {
    private static final String SETTLED = "The payment is settled, with 45.00 EUR received";

    @TempDir
    Path scratch;

    @Test
    void theArchiveRunsTheDemoWithOnlyAJre() throws IOException {
        Path folder = Files.createDirectory(scratch.resolve("my programs"));
        Tools.run("tar", "-xzf", "deploy/archive/target/girolane.tar.gz", "-C", folder);
        Path jre = scratch.resolve("a jre");
        Programs.run(
                List.of(
                        Path.of(System.getProperty("java.home"), "bin", "jlink").toString(),
                        "--output",
                        jre.toString(),
                        "--add-modules",
                        "java.se,jdk.crypto.ec,jdk.httpserver,jdk.localedata,jdk.charsets,jdk.management,jdk.naming.dns,jdk.net,jdk.security.auth,jdk.unsupported,jdk.zipfs"));
        assertThat(jre.resolve("bin/javac")).doesNotExist();

        assertThat(demo(folder.resolve("girolane"), Map.of("JAVA_HOME", jre.toString()), "--postgres=bundled"))
                .contains(SETTLED);
    }

    @Test
    void aCloneRunsTheDemo() throws IOException {
        Path clone = scratch.resolve("my clone");
        Tools.run("git", "clone", "--quiet", "--depth=1", "file://" + Launcher.HOME, clone);

        assertThat(demo(clone, Map.of(), "--postgres=auto")).contains(SETTLED);
    }

    private String demo(Path home, Map<String, String> environment, String postgres) throws IOException {
        ProcessBuilder program = new ProcessBuilder()
                .directory(Files.createDirectory(scratch.resolve("some where")).toFile());
        program.environment().putAll(environment);
        String script = home.resolve("girolane").toString();
        try {
            return Programs.run(program.command(script, "demo", "--port=" + Ports.unused(), postgres));
        } finally {
            Programs.run(program.command(script, "down"));
        }
    }
}
