package dev.girolane.testkit.released;

import dev.girolane.model.id.Ids;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Schemas;
import dev.girolane.web.secret.Vault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.flywaydb.core.Flyway;

/**
 * One service's released data, and a test's account of how today's code reads it. {@link #faults} loads the dump into a Postgres of
 * its own, runs today's migrations, and holds the account against it. The service itself is not started.
 */
public final class ReleasedSchema {
    private final String service;
    private final List<Documents> documents = new ArrayList<>();
    private final Set<String> verbatim = new TreeSet<>();
    private final Set<String> unused = new TreeSet<>();
    private final Set<String> jobKinds = new TreeSet<>();

    public ReleasedSchema(String service) {
        this.service = service;
    }

    public ReleasedSchema reads(Documents... some) {
        documents.addAll(List.of(some));
        return this;
    }

    /** Columns whose JSON or sealed text is passed on as it is, and never read into a record. */
    public ReleasedSchema passesOn(String... columns) {
        verbatim.addAll(List.of(columns));
        return this;
    }

    /** Tables that a library creates and that this service never writes to. Every other table must have rows. */
    public ReleasedSchema neverFills(String... tables) {
        unused.addAll(List.of(tables));
        return this;
    }

    /** A job holds only its kind and an id, so it lives on as long as a queue of that kind does. */
    public ReleasedSchema runs(String... kinds) {
        jobKinds.addAll(List.of(kinds));
        return this;
    }

    /** Empty when all is well. */
    public Set<String> faults() throws IOException, SQLException {
        Path folder = Files.createTempDirectory(
                "girolane-released",
                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx--x--x")));
        try (PostgresProcess postgres = new PostgresProcess(folder, Ids.secret())) {
            return faultsIn(postgres.url());
        } finally {
            Folders.delete(folder);
        }
    }

    private Set<String> faultsIn(DatabaseUrl database) throws IOException, SQLException {
        ReleasedData.load(database, service, UnaryOperator.identity());
        String password = Ids.secret();
        Schemas.ensure(database, service, password);
        String url = "jdbc:" + database.address();
        try (Connection connection = DriverManager.getConnection(url, Schemas.roleOf(service), password)) {
            Inventory inventory = new Inventory(connection);
            Set<String> faults = gaps(inventory);
            Flyway.configure()
                    .dataSource(url, Schemas.roleOf(service), password)
                    .outOfOrder(true)
                    .ignoreMigrationPatterns("*:future", "*:missing")
                    .load()
                    .migrate();
            for (Documents some : documents) {
                faults.addAll(losses(inventory, some));
            }
            faults.addAll(jobsWithoutAQueue(inventory));
            return faults;
        }
    }

    /** Where the dump has less than the test names, or the test names less than the dump has. */
    private Set<String> gaps(Inventory released) throws SQLException {
        Set<String> gaps = new TreeSet<>();
        Set<String> empty = released.emptyTables();
        without(empty, unused).forEach(table -> gaps.add(table + " has no rows"));
        without(unused, empty).forEach(table -> gaps.add(table + " is said to stay empty, and is no empty table"));
        Set<String> named = new TreeSet<>(verbatim);
        documents.forEach(some -> named.add(some.column()));
        without(released.documentColumns(), named).forEach(column -> gaps.add(column + " has no reader"));
        Set<String> queued = released.jobKinds();
        without(jobKinds, queued).forEach(kind -> gaps.add("no job of kind " + kind + " is queued"));
        without(queued, jobKinds).forEach(kind -> gaps.add("jobs of kind " + kind + " are not named"));
        return gaps;
    }

    private List<String> losses(Inventory migrated, Documents some) throws IOException, SQLException {
        Vault vault = new Vault(List.of(ReleasedData.settings().getProperty("encryption-key." + service)));
        List<List<String>> rows = migrated.rows(some.query());
        if (rows.isEmpty()) {
            return List.of(some.column() + " has no " + some.type().getSimpleName());
        }
        return rows.stream()
                .map(row -> some.purpose() == null ? row.get(0) : vault.open(row.get(0), row.get(1)))
                .flatMap(document -> Losses.inReading(document, some.type()).stream())
                .map(loss -> some.column() + " " + loss)
                .toList();
    }

    private List<String> jobsWithoutAQueue(Inventory migrated) throws IOException, SQLException {
        StringBuilder source = new StringBuilder();
        try (Stream<Path> files = Files.walk(ReleasedData.HOME.resolve("services/" + service + "/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                source.append(Files.readString(file));
            }
        }
        return migrated.jobKinds().stream()
                .filter(kind -> !Pattern.compile("\\.queue\\(\\s*\"" + kind + "\"")
                        .matcher(source)
                        .find())
                .map(kind -> "no queue runs the jobs of kind " + kind)
                .toList();
    }

    private static Stream<String> without(Set<String> all, Set<String> others) {
        return all.stream().filter(one -> !others.contains(one));
    }
}
