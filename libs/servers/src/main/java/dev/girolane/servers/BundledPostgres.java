package dev.girolane.servers;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** The Postgres that the build fetches, for machines that have none. */
final class BundledPostgres {
    static final int MAJOR = 17;

    private BundledPostgres() {}

    /** Answers its {@code bin} folder. It is unpacked aside and then renamed, so that half of it is never found. */
    static Path unpack(Path home, Path into) throws IOException {
        Path target = into.resolve("postgres-" + MAJOR);
        if (!Files.isDirectory(target)) {
            Path aside = into.resolve("postgres-unpacking");
            Folders.delete(aside);
            try (ZipFile jar = new ZipFile(home.resolve("libs/servers/target/postgres-" + MAJOR + ".jar")
                    .toFile())) {
                ZipEntry archive = jar.stream()
                        .filter(entry -> entry.getName().endsWith(".txz"))
                        .findFirst()
                        .orElseThrow();
                extract(new XZInputStream(new BufferedInputStream(jar.getInputStream(archive))), aside);
            }
            Files.move(aside, target, StandardCopyOption.ATOMIC_MOVE);
        }
        return target.resolve("bin");
    }

    private static void extract(InputStream archive, Path folder) throws IOException {
        try (TarArchiveInputStream tar = new TarArchiveInputStream(archive)) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path path = entry.resolveIn(folder);
                Files.createDirectories(entry.isDirectory() ? path : path.getParent());
                if (entry.isSymbolicLink()) {
                    Files.createSymbolicLink(path, Path.of(entry.getLinkName()));
                } else if (entry.isFile()) {
                    Files.copy(tar, path);
                    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwxr-xr-x"));
                }
            }
        }
    }
}
