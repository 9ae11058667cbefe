package dev.girolane.launcher.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.launcher.data.DataDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedClassesTest {
    @TempDir
    Path folder;

    @Test
    void aClassIsSharedOnlyIfEveryProgramWouldLoadTheSameBytes() throws IOException {
        Path library = jar("library", "1", "Same", "Rewritten", "RewrittenByAll", "Versioned", "Unused");
        Jars first =
                new Jars("first", List.of(library), List.of(jar("own", "2", "Rewritten", "RewrittenByAll", "Own")));
        Jars second = new Jars(
                "second", List.of(jar("newer", "3", "Versioned"), jar("again", "1", "Same", "Rewritten")), List.of());
        Path shared = folder.resolve("shared.jar");

        SharedJar.write(
                shared, List.of(first, second), Set.of("Same", "Rewritten", "RewrittenByAll", "Versioned", "Own"));

        try (ZipFile written = new ZipFile(shared.toFile())) {
            assertThat(written.stream().map(ZipEntry::getName))
                    .containsExactlyInAnyOrder("Same.class", "RewrittenByAll.class");
            assertThat(written.getInputStream(written.getEntry("RewrittenByAll.class")))
                    .hasContent("2");
        }
        assertThat(SharedJar.hides(shared, first)).isFalse();
        assertThat(SharedJar.hides(shared, new Jars("first", List.of(library), List.of(jar("rebuilt", "4", "Same")))))
                .isTrue();
    }

    @Test
    void aClassThatABuildHasWrittenInTwoWaysIsNotShared() throws IOException {
        Jars program = new Jars(
                "portal",
                List.of(jar("library", "1", "Entity")),
                List.of(jar("generated", "2", "Entity"), jar("transformed", "3", "Entity")));
        Path shared = folder.resolve("shared.jar");

        SharedJar.write(shared, List.of(program), Set.of("Entity"));

        assertThat(SharedJar.hides(shared, program)).isFalse();
    }

    @Test
    void theArchiveIsMadeFromOneStartAndServesUntilALibraryChanges() throws IOException {
        DataDirectory data = new DataDirectory(folder.resolve("data"));
        data.create();
        Jars program = new Jars("portal", List.of(jar("library", "1", "Unused")), List.of());
        SharedClasses first = new SharedClasses(folder.resolve("shared"), data, List.of(program));
        assertThat(command(first, program)).contains("DumpLoadedClassList").doesNotContain("SharedArchiveFile");

        Files.writeString(data.run("portal.classes"), "java/lang/Object id: 0\njava/util/Li");
        first.keepRecordings();
        first.make();

        assertThat(command(new SharedClasses(folder.resolve("shared"), data, List.of(program)), program))
                .contains("SharedArchiveFile", "classes.jar");
        Jars upgraded = new Jars("portal", List.of(jar("library-2", "2", "Unused")), List.of());
        assertThat(command(first, upgraded)).doesNotContain("SharedArchiveFile", "classes.jar");
        assertThat(command(new SharedClasses(folder.resolve("shared"), data, List.of(upgraded)), upgraded))
                .contains("DumpLoadedClassList");
    }

    @Test
    void theListHasNoLambdaOfANestedClassAndNoUnfinishedLine() throws IOException {
        DataDirectory data = new DataDirectory(folder.resolve("data"));
        data.create();
        Files.writeString(
                data.run("portal.classes"), "a/B$C\n@lambda-proxy a/B run\n@lambda-proxy a/B$C run\na/Unfini");

        new SharedClasses(folder.resolve("shared"), data, List.of(new Jars("portal", List.of(), List.of())))
                .keepRecordings();

        try (Stream<Path> kept = Files.list(folder.resolve("shared"))) {
            assertThat(kept.toList().get(0).resolve("classes.list")).hasContent("a/B$C\n@lambda-proxy a/B run");
        }
    }

    private static String command(SharedClasses shared, Jars program) {
        return String.join(
                " ",
                shared.applyTo(new ProcessBuilder("java", "-cp", "own.jar", "Main"), program)
                        .command());
    }

    private Path jar(String name, String bytes, String... classes) throws IOException {
        Path file = folder.resolve(name + ".jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (String one : classes) {
                out.putNextEntry(new ZipEntry(one + ".class"));
                out.write(bytes.getBytes(UTF_8));
            }
        }
        return file;
    }
}
