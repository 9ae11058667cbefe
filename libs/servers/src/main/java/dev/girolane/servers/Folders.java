package dev.girolane.servers;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.stream.Stream;

/** Works on whole trees of files. */
public final class Folders {
    private Folders() {}

    public static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            try (Stream<Path> tree = Files.walk(folder)) {
                for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    /** Makes a copy that a later build cannot change under a running process. Files that have not changed are not copied again. */
    public static void snapshot(Path from, Path to) throws IOException {
        if (Files.exists(to)) {
            try (Stream<Path> tree = Files.walk(to)) {
                for (Path copy : tree.sorted(Comparator.reverseOrder()).toList()) {
                    if (!isCopyOf(from.resolve(to.relativize(copy).toString()), copy)) {
                        Files.delete(copy);
                    }
                }
            }
        }
        try (Stream<Path> tree = Files.walk(from)) {
            for (Path path : tree.toList()) {
                Path target = to.resolve(from.relativize(path).toString());
                if (Files.isDirectory(path)) {
                    Files.createDirectories(target);
                } else if (!target.toFile().exists()) {
                    Files.copy(path, target, StandardCopyOption.COPY_ATTRIBUTES);
                }
            }
        }
    }

    private static boolean isCopyOf(Path original, Path copy) {
        File first = original.toFile();
        File second = copy.toFile();
        return second.isDirectory()
                ? first.isDirectory()
                : first.isFile() && first.length() == second.length() && first.lastModified() == second.lastModified();
    }
}
