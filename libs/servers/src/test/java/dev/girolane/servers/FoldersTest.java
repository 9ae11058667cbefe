package dev.girolane.servers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldersTest {
    @Test
    void aSnapshotFollowsTheBuildAndKeepsWhatHasNotChanged(@TempDir Path folder) throws IOException {
        Path built = Files.createDirectories(folder.resolve("built/lib")).getParent();
        Path copy = folder.resolve("copy");
        Files.writeString(built.resolve("same"), "same");
        Files.writeString(built.resolve("changed"), "old");
        Files.writeString(built.resolve("lib/removed"), "old");
        Folders.snapshot(built, copy);
        Path link = Files.createLink(folder.resolve("link"), copy.resolve("same"));
        Path running = Files.createLink(folder.resolve("running"), copy.resolve("changed"));

        Files.writeString(built.resolve("changed"), "newer");
        Folders.delete(built.resolve("lib"));
        Folders.snapshot(built, copy);

        assertThat(Files.isSameFile(link, copy.resolve("same"))).isTrue();
        assertThat(copy.resolve("changed")).hasContent("newer");
        assertThat(running).hasContent("old");
        assertThat(copy.resolve("lib")).doesNotExist();
    }
}
