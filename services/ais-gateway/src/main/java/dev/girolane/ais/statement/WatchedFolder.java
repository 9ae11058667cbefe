package dev.girolane.ais.statement;

import dev.girolane.ais.entry.Reach;
import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.Values;
import dev.girolane.database.Workers;
import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.model.statement.StatementView;
import dev.girolane.money.Iban;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/**
 * Imports the files that are put into {@code live/} or {@code sandbox/} of a folder, and moves each to {@code imported/} or
 * {@code refused/} there. Replicas may share the folder, because importing a file twice changes nothing.
 */
@Singleton
@Startup
final class WatchedFolder {
    private static final Logger LOG = Logger.getLogger(WatchedFolder.class);
    /** A file that changed more recently may still be being written. */
    private static final Duration SETTLED_AFTER = Duration.ofSeconds(3);

    private final ImportStatement importer;
    private final Clock clock;

    WatchedFolder(
            ImportStatement importer,
            Workers workers,
            Vertx vertx,
            Clock clock,
            @ConfigProperty(name = "girolane.statement-folder") Optional<Path> folder) {
        this.importer = importer;
        this.clock = clock;
        folder.ifPresent(
                root -> workers.add("the watch on " + root, Duration.ofSeconds(2), () -> scanAll(vertx, root)));
    }

    private Uni<Boolean> scanAll(Vertx vertx, Path root) {
        Callable<Boolean> scan = () -> {
            for (Mode mode : Mode.values()) {
                scan(Files.createDirectories(root.resolve(Json.name(mode))), mode);
            }
            return false;
        };
        return vertx.executeBlocking(scan, false);
    }

    private void scan(Path folder, Mode mode) throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(folder)) {
            files = all.filter(Files::isRegularFile)
                    .filter(file -> !file.getFileName().toString().matches("\\..*|.*\\.(part|tmp|filepart)"))
                    .sorted()
                    .toList();
        }
        for (Path file : files) {
            if (Files.getLastModifiedTime(file)
                    .toInstant()
                    .isBefore(clock.instant().minus(SETTLED_AFTER))) {
                take(file, mode);
            }
        }
    }

    /** A file that names no account takes the one whose IBAN starts its name. */
    private void take(Path file, Mode mode) throws IOException {
        Iban iban = Values.ibanIn(file.getFileName().toString().replaceFirst("[^A-Za-z0-9].*", ""))
                .orElse(null);
        try {
            StatementView result = importer.run(
                    file,
                    new ImportStatement.Request(
                            Reach.ofOperator(mode),
                            iban,
                            Options.NONE,
                            true,
                            false,
                            SourceEntry.clean(file.getFileName().toString()),
                            null));
            moveTo(file, "imported", Json.write(result));
        } catch (Problem refusal) {
            if (refusal.status() >= 500) {
                throw refusal;
            }
            LOG.warnf("A statement file was moved to %s", file.resolveSibling("refused"));
            moveTo(file, "refused", refusal.detail());
        }
    }

    private void moveTo(Path file, String folder, String outcome) throws IOException {
        Path target =
                Files.createDirectories(file.resolveSibling(folder)).resolve(clock.millis() + "-" + file.getFileName());
        Files.move(file, target);
        Files.writeString(target.resolveSibling(target.getFileName() + ".result.txt"), outcome + "\n");
    }
}
