package dev.girolane.launcher.platform;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** A jar that can go first on the class path of several programs, because each of them has the same bytes for every class in it. */
final class SharedJar {
    private SharedJar() {}

    private record Found(String name, Path jar, long checksum, boolean movable) {}

    /** @param wanted the classes that the programs load, as in {@code java/util/List} */
    static void write(Path file, List<Jars> programs, Set<String> wanted) throws IOException {
        Map<String, List<Found>> read = new HashMap<>();
        Map<String, Found> agreed = new HashMap<>();
        Set<String> ofLibraries = new HashSet<>();
        Set<String> barred = new HashSet<>();
        for (Jars program : programs) {
            Map<String, Found> loaded = new HashMap<>();
            for (Path own : program.own()) {
                for (Found found : find(own, wanted)) {
                    if (loaded.computeIfAbsent(found.name(), name -> found).checksum() != found.checksum()) {
                        barred.add(found.name());
                    }
                }
            }
            for (Path library : program.libraries()) {
                String key = library.getFileName() + " " + Files.size(library);
                if (!read.containsKey(key)) {
                    read.put(key, find(library, wanted));
                }
                for (Found found : read.getOrDefault(key, List.of())) {
                    Found first = loaded.putIfAbsent(found.name(), found);
                    ofLibraries.add(found.name());
                    if (!found.movable()
                            || (first != null
                                    && first.checksum() != found.checksum()
                                    && !program.own().contains(first.jar()))) {
                        barred.add(found.name());
                    }
                }
            }
            for (Found found : loaded.values()) {
                if (agreed.computeIfAbsent(found.name(), name -> found).checksum() != found.checksum()) {
                    barred.add(found.name());
                }
            }
        }
        copy(
                agreed.values().stream()
                        .filter(found -> ofLibraries.contains(found.name()) && !barred.contains(found.name()))
                        .collect(Collectors.groupingBy(Found::jar)),
                file);
    }

    /** Whether the jar would hide a class of the program's own, as after a build that has rewritten another class of a library. */
    static boolean hides(Path file, Jars program) throws IOException {
        try (ZipFile shared = new ZipFile(file.toFile())) {
            for (Path own : program.own()) {
                try (ZipFile jar = new ZipFile(own.toFile())) {
                    if (jar.stream().anyMatch(entry -> differ(entry, shared.getEntry(entry.getName())))) {
                        return true;
                    }
                }
            }
            return false;
        }
    }

    private static boolean differ(ZipEntry own, @Nullable ZipEntry shared) {
        return shared != null && shared.getCrc() != own.getCrc();
    }

    private static List<Found> find(Path path, Set<String> wanted) throws IOException {
        try (JarFile jar = open(path)) {
            boolean movable = isMovable(jar.getManifest());
            return jar.versionedStream()
                    .filter(entry -> isWanted(entry.getName(), wanted))
                    .map(entry -> new Found(entry.getName(), path, entry.getCrc(), movable))
                    .toList();
        }
    }

    private static void copy(Map<Path, List<Found>> classes, Path to) throws IOException {
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(to)))) {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (Map.Entry<Path, List<Found>> source : classes.entrySet()) {
                try (JarFile jar = open(source.getKey())) {
                    for (Found found : source.getValue()) {
                        out.putNextEntry(new ZipEntry(found.name()));
                        try (InputStream bytes = jar.getInputStream(jar.getJarEntry(found.name()))) {
                            bytes.transferTo(out);
                        }
                    }
                }
            }
        }
    }

    private static JarFile open(Path jar) throws IOException {
        return new JarFile(jar.toFile(), false, ZipFile.OPEN_READ, Runtime.version());
    }

    private static boolean isWanted(String entry, Set<String> wanted) {
        return entry.endsWith(".class") && wanted.contains(entry.substring(0, entry.length() - ".class".length()));
    }

    /** The classes of a signed or sealed package must all come from one jar. */
    private static boolean isMovable(@Nullable Manifest manifest) {
        return manifest == null
                || (manifest.getEntries().isEmpty()
                        && !Boolean.parseBoolean(manifest.getMainAttributes().getValue(Attributes.Name.SEALED)));
    }
}
