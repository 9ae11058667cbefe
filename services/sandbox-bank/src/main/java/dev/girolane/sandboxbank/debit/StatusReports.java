package dev.girolane.sandboxbank.debit;

import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.id.Ids;
import dev.girolane.money.Iban;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a pain.002, in the version that goes with the file's. */
@Singleton
public final class StatusReports {
    private static final int LONGEST_WORDS = 105;

    private final Clock clock;

    @CheckedTemplate
    static class Templates {
        static native TemplateInstance report(Report report);
    }

    /** @param code why all of the file is refused */
    public record Report(
            String version,
            String id,
            String time,
            String fileId,
            String fileVersion,
            String status,
            @Nullable String code,
            @Nullable String words,
            List<Block> blocks) {}

    public record Block(String id, List<Reject> rejects) {}

    public record Reject(String endToEndId, String code) {}

    StatusReports(Clock clock) {
        this.clock = clock;
    }

    String refusing(DebitFile file, DebitFile.Fault fault) {
        String words =
                fault.words().substring(0, Math.min(LONGEST_WORDS, fault.words().length()));
        return write(file.version(), file.messageId(), "RJCT", fault.code(), words, List.of());
    }

    /** @param code why all of the file is refused, if it is */
    public String onTransfers(String fileVersion, String fileId, @Nullable String code, List<Block> rejects) {
        return write(
                fileVersion,
                fileId,
                code != null ? "RJCT" : rejects.isEmpty() ? "ACCP" : "PART",
                code,
                code == null ? null : "The file is refused",
                rejects);
    }

    /** For a file that was accepted, as its debits stand now. */
    Uni<String> on(Sql sql, Iban creditor, String messageId) {
        return sql.one(
                        Statement.of(
                                "SELECT version FROM debit_file WHERE creditor_iban = ? AND message_id = ?",
                                creditor,
                                messageId),
                        row -> row.text("version"))
                .chain(version -> sql.list(
                                Statement.of(
                                        "SELECT block_id, end_to_end_id, reason_code FROM direct_debit WHERE creditor_iban = ? AND message_id = ? AND state = 'rejected' ORDER BY id",
                                        creditor,
                                        messageId),
                                row -> Map.entry(
                                        row.text("block_id"),
                                        new Reject(row.text("end_to_end_id"), row.text("reason_code"))))
                        .map(rejects -> write(
                                version, messageId, rejects.isEmpty() ? "ACCP" : "PART", null, null, blocks(rejects))));
    }

    private static List<Block> blocks(List<Map.Entry<String, Reject>> rejects) {
        return rejects.stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey,
                        LinkedHashMap::new,
                        Collectors.mapping(Map.Entry::getValue, Collectors.toList())))
                .entrySet()
                .stream()
                .map(block -> new Block(block.getKey(), block.getValue()))
                .toList();
    }

    private String write(
            String fileVersion,
            String fileId,
            String status,
            @Nullable String code,
            @Nullable String words,
            List<Block> blocks) {
        Instant now = clock.instant();
        return Templates.report(new Report(
                        fileVersion.endsWith(".02") ? "pain.002.001.03" : "pain.002.001.10",
                        Ids.next("sts", now).replace('_', '-'),
                        now.truncatedTo(ChronoUnit.SECONDS).toString(),
                        fileId,
                        fileVersion,
                        status,
                        code,
                        words,
                        blocks))
                .render();
    }
}
