package dev.girolane.acceptance.banks.outside;

import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.servers.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Fetches the libraries of someone else's program, which runs as a process of its own because they clash with ours. */
final class MavenLibraries {
    private MavenLibraries() {}

    /** Compiles the one class in {@code deploy/acceptance/NAME} against what its POM lists, and answers the class path to run it with. */
    static String build(String name, String mainClass, Path javaHome, Path work) throws IOException {
        Path source = Launcher.HOME.resolve("deploy/acceptance").resolve(name);
        Path list = Files.createDirectories(work).resolve("libraries.txt");
        Programs.run(new ProcessBuilder(
                        Launcher.HOME.resolve("mvnw").toString(),
                        "--batch-mode",
                        "--quiet",
                        "--file",
                        source.resolve("pom.xml").toString(),
                        "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
                        "-Dmdep.outputFile=" + list)
                .directory(Launcher.HOME.toFile()));
        String libraries = Files.readString(list);
        Programs.run(List.of(
                javaHome.resolve("bin/javac").toString(),
                "-proc:none",
                "-cp",
                libraries,
                "-d",
                work.toString(),
                source.resolve(mainClass + ".java").toString()));
        return String.join(File.pathSeparator, work.toString(), source.toString(), libraries);
    }
}
