package dev.girolane.servers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One version of Postgres on this machine. */
public record PostgresPrograms(Path bin, int major) {
    private static final int OLDEST = 15;
    private static final Path DEBIAN = Path.of("/usr/lib/postgresql");
    private static final Pattern VERSION = Pattern.compile("\\(PostgreSQL\\) (\\d+)");

    /** Newest first. */
    public static List<PostgresPrograms> installed() {
        Stream<Path> debian = Stream.of(
                        Objects.requireNonNullElse(DEBIAN.toFile().list(), new String[0]))
                .map(version -> DEBIAN.resolve(version).resolve("bin"));
        return Stream.concat(Programs.onPath("initdb").map(Path::getParent).stream(), debian)
                .filter(bin -> Files.isExecutable(bin.resolve("postgres")) && Files.isExecutable(bin.resolve("initdb")))
                .map(bin -> new PostgresPrograms(bin, majorOf(bin)))
                .filter(programs -> programs.major() >= OLDEST)
                .sorted(Comparator.comparing(PostgresPrograms::major).reversed())
                .toList();
    }

    /** The version that made the data, or for new data the newest installed, or else the bundled one. */
    public static PostgresPrograms choose(Path data, boolean onlyBundled, Path home, Path unpackInto)
            throws IOException {
        Path versionFile = data.resolve("PG_VERSION");
        Integer needed = Files.exists(versionFile)
                ? Integer.valueOf(Files.readString(versionFile).strip())
                : null;
        Optional<PostgresPrograms> own = onlyBundled
                ? Optional.empty()
                : installed().stream()
                        .filter(programs -> needed == null || programs.major() == needed)
                        .findFirst();
        if (own.isPresent()) {
            return own.get();
        }
        if (needed != null && needed != BundledPostgres.MAJOR) {
            throw new ServerException("The data in " + data + " needs Postgres " + needed + ", and the bundled one is "
                    + BundledPostgres.MAJOR + ". Install Postgres " + needed
                    + " and leave out --postgres bundled, or use another --data.");
        }
        return new PostgresPrograms(BundledPostgres.unpack(home, unpackInto), BundledPostgres.MAJOR);
    }

    private static int majorOf(Path bin) {
        Matcher version =
                VERSION.matcher(Programs.run(List.of(bin.resolve("postgres").toString(), "--version")));
        return version.find() ? Integer.parseInt(version.group(1)) : 0;
    }
}
