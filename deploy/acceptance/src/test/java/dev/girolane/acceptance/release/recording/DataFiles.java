package dev.girolane.acceptance.release.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.acceptance.release.Answer;
import dev.girolane.acceptance.release.Manifest;
import dev.girolane.model.json.Json;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Programs;
import dev.girolane.testkit.released.PostgresProcess;
import dev.girolane.testkit.released.ReleasedData;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;

/** Turns a stopped installation into the files of {@code deploy/contracts/released/data}. */
final class DataFiles {
    static final String WARNING = "Throwaway secrets of test data. They are public: never use them in an installation.";

    private final Path data;
    private final Map<String, String> texts = new TreeMap<>();

    DataFiles(Path data) {
        this.data = data;
    }

    void write(Manifest manifest, List<Answer> answers) throws Exception {
        dumpSchemas(data.resolve("settings.properties"));
        // The launcher chooses new ports when it finds none.
        texts.put(
                "settings.properties",
                "# " + WARNING + "\n"
                        + keptLines(Files.readString(data.resolve("settings.properties")), "#.*|port\\..*"));
        for (String name : List.of("credentials.json", "orders.json")) {
            texts.put(name, Files.readString(data.resolve(name)));
        }
        texts.put("manifest.json", Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(manifest) + "\n");
        texts.put("answers.jsonl.gz", answers.stream().map(Json::write).collect(Collectors.joining("\n", "", "\n")));

        Folders.delete(ReleasedData.FOLDER);
        Files.createDirectories(ReleasedData.FOLDER);
        StringBuilder sums = new StringBuilder();
        for (Map.Entry<String, String> text : texts.entrySet()) {
            sums.append(save(text.getKey(), text.getValue()) + "  " + text.getKey() + "\n");
        }
        Files.writeString(ReleasedData.FOLDER.resolve("SHA256SUMS"), sums);
    }

    private void dumpSchemas(Path settings) throws IOException, SQLException {
        String password = Pages.find(Files.readString(settings), "secret.database.administrator=(\\S+)");
        try (PostgresProcess postgres = new PostgresProcess(data, password);
                Connection connection = postgres.url().connect();
                Statement sql = connection.createStatement()) {
            sql.execute(Holds.RELEASE_ALL);
            try (ResultSet schemas =
                    sql.executeQuery("SELECT nspname FROM pg_namespace WHERE nspname ~ '^girolane_'")) {
                while (schemas.next()) {
                    String schema = schemas.getString(1);
                    String dump = Programs.run(List.of(
                            "pg_dump",
                            "--schema=" + schema,
                            "--rows-per-insert=100",
                            postgres.url().uri().toString()));
                    // Without psql's own commands, a JDBC driver can load it.
                    texts.put(
                            schema.replace("girolane_", "").replace('_', '-') + ReleasedData.DUMP,
                            keptLines(dump, "\\\\(un)?restrict .*"));
                }
            }
        }
    }

    private static String keptLines(String text, String dropped) {
        return text.replaceAll("(?m)^(" + dropped + ")(\n|\\z)", "");
    }

    /** Answers the file's digest. */
    private static String save(String name, String text) throws IOException, NoSuchAlgorithmException {
        Path file = ReleasedData.FOLDER.resolve(name);
        try (OutputStream plain = Files.newOutputStream(file);
                OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(plain) : plain) {
            out.write(text.getBytes(UTF_8));
        }
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file)));
    }
}
