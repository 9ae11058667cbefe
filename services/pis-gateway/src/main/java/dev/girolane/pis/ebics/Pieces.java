package dev.girolane.pis.ebics;

import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.ebics.EbicsFailure;
import dev.girolane.web.secret.Vault;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.time.Clock;
import java.time.Duration;
import java.util.Base64;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Stream;

/** Keeps compressed files of any size in sealed pieces, and holds only one piece in memory. */
@Singleton
@Startup
final class Pieces {
    /** How long a downloaded file is kept. Its pieces are kept a day longer, so that no file is ever without them. */
    static final Duration KEPT_FOR = Duration.ofDays(90);

    private static final int PIECE_BYTES = 256 * 1024;

    private final Database database;
    private final Vault vault;
    private final Clock clock;

    /** Stores what is written to it. The last piece is stored when it is closed. */
    final class Writer extends OutputStream {
        private final String id;
        private final long mostBytes;
        private final ByteArrayOutputStream held = new ByteArrayOutputStream();
        private int pieces;
        private long size;

        private Writer(String id, long mostBytes) {
            this.id = id;
            this.mostBytes = mostBytes;
        }

        @Override
        public void write(int one) {
            write(new byte[] {(byte) one}, 0, 1);
        }

        @Override
        public void write(byte[] content, int offset, int length) {
            size += length;
            if (size > mostBytes) {
                throw EbicsFailure.noAnswer(
                        "The file is larger than the room that this connection has left, so it stays at the bank. Fetch fewer days at a time.");
            }
            held.write(content, offset, length);
            if (held.size() >= PIECE_BYTES) {
                close();
            }
        }

        @Override
        public void close() {
            if (held.size() > 0) {
                pieces++;
                database.execute(Statement.of(
                                "INSERT INTO file_piece VALUES (?, ?, ?, ?)",
                                id,
                                pieces,
                                vault.seal(Base64.getEncoder().encodeToString(held.toByteArray()), purpose(id, pieces)),
                                clock.instant()))
                        .await()
                        .indefinitely();
                held.reset();
            }
        }

        long size() {
            return size;
        }
    }

    Pieces(Database database, Vault vault, Retention retention, Clock clock) {
        this.database = database;
        this.vault = vault;
        this.clock = clock;
        retention.keep("file_piece", "created_at", KEPT_FOR.plusDays(1));
    }

    Writer writer(String id, long mostBytes) {
        return new Writer(id, mostBytes);
    }

    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing newer.
    InputStream reader(String id) {
        Iterator<InputStream> pieces = Stream.iterate(1, number -> number + 1)
                .map(number -> piece(id, number))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .iterator();
        return new SequenceInputStream(new Enumeration<>() {
            @Override
            public boolean hasMoreElements() {
                return pieces.hasNext();
            }

            @Override
            public InputStream nextElement() {
                return pieces.next();
            }
        });
    }

    Uni<Integer> drop(Sql sql, String id) {
        return sql.execute(Statement.of("DELETE FROM file_piece WHERE file_id = ?", id));
    }

    private Optional<InputStream> piece(String id, int number) {
        return database.first(
                        Statement.of("SELECT sealed FROM file_piece WHERE file_id = ? AND number = ?", id, number),
                        row -> row.text("sealed"))
                .await()
                .indefinitely()
                .map(text ->
                        new ByteArrayInputStream(Base64.getDecoder().decode(vault.open(text, purpose(id, number)))));
    }

    private static String purpose(String id, int number) {
        return "file-piece:" + id + ":" + number;
    }
}
