package dev.girolane.sandboxbank.ebics;

import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.Session;
import dev.girolane.ebics.Xml;
import dev.girolane.model.id.Ids;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Keeps what waits for a user besides statements: status reports, and the protocol of its orders. */
@Singleton
@Startup
final class Notices {
    private static final int AT_ONCE = 500;

    private final Database database;
    private final Clock clock;

    /** A line of the protocol. */
    enum Step {
        RECEIVED("FILE_UPLOAD", "TS01"),
        BROKEN_OFF("FILE_UPLOAD", "TA01"),
        UNREADABLE("ES_VERIFICATION", "TD03"),
        SIGNED("ES_VERIFICATION", "DS01"),
        WRONG_SIGNATURE("ES_VERIFICATION", "DS0B"),
        OTHERS_ACCOUNT("ES_VERIFICATION", "DS0H"),
        TOO_FEW_RIGHTS("ES_VERIFICATION", "DS19"),
        HELD("VEU_FORWARDING", "DS06"),
        RELEASED("VEU_VERIFICATION_END", "DS05"),
        CANCELLED("VEU_CANCEL_ORDER", "DS02"),
        DONE("ORDER_HAC_FINAL_POS", null),
        FAILED("ORDER_HAC_FINAL_NEG", null);

        private final String action;
        private final @Nullable String reason;

        Step(String action, @Nullable String reason) {
            this.action = action;
            this.reason = reason;
        }
    }

    record Notice(long id, String content, Instant at) {}

    Notices(Database database, Retention retention, Clock clock) {
        this.database = database;
        this.clock = clock;
        retention.keep("ebics_notice", "created_at", Duration.ofDays(60));
    }

    Uni<Void> record(Sql sql, String userId, String orderId, Step... steps) {
        return Steps.each(List.of(steps), step -> add(sql, userId, OrderKind.PROTOCOL, orderId + " " + step.name()));
    }

    Uni<Integer> add(Sql sql, String userId, OrderKind kind, String content) {
        return sql.execute(Statement.of(
                "INSERT INTO ebics_notice (user_id, kind, content, created_at) VALUES (?, ?, ?, ?)",
                userId,
                kind,
                content,
                clock.instant()));
    }

    /** Those that have not been delivered, or else all of these days. */
    List<Notice> waiting(User user, Set<OrderKind> kinds, Session.@Nullable Days days) {
        Statement own = Statement.of(
                "SELECT id, content, created_at FROM ebics_notice WHERE user_id = ? AND kind = ANY (?)",
                user.userId(),
                Statement.column(kinds, Function.identity()));
        Statement wanted = days == null
                ? own.plus("AND NOT delivered ORDER BY id")
                : own.plus(
                        "AND (created_at AT TIME ZONE 'UTC')::date BETWEEN ? AND ? ORDER BY id DESC",
                        days.from(),
                        days.to());
        return database.list(
                        Statement.of("SELECT * FROM (").plus(wanted).plus("LIMIT ?) found ORDER BY id", AT_ONCE),
                        row -> new Notice(row.number("id"), row.text("content"), row.instant("created_at")))
                .await()
                .indefinitely();
    }

    Uni<Integer> markDelivered(Sql sql, List<Long> ids) {
        return sql.execute(
                Statement.of("UPDATE ebics_notice SET delivered = true WHERE id = ANY (?::text[]::bigint[])", (Object)
                        Statement.column(ids, Function.identity())));
    }

    /** The order data of HAC. */
    byte[] protocol(User user, List<Notice> lines) {
        Xml document = Xml.root("urn:iso:std:iso:20022:tech:xsd:pain.002.001.03", "Document");
        Xml report = document.add("CstmrPmtStsRpt");
        Instant now = clock.instant();
        report.add("GrpHdr")
                .put("MsgId", Ids.next("hac", now).replace('_', '-'))
                .put("CreDtTm", now.truncatedTo(ChronoUnit.SECONDS));
        report.add("OrgnlGrpInfAndSts").put("OrgnlMsgId", "EBICS").put("OrgnlMsgNmId", "EBICS");
        for (Notice line : lines) {
            String[] orderAndStep = line.content().split(" ");
            Step step = Step.valueOf(orderAndStep[1]);
            Xml info = report.add("OrgnlPmtInfAndSts")
                    .put("OrgnlPmtInfId", step.action)
                    .add("StsRsnInf");
            Xml ids = info.add("Orgtr").add("Id").add("OrgId");
            List.of(
                            Map.entry("PartnerID", user.partnerId()),
                            Map.entry("UserID", user.userId()),
                            Map.entry("OrderID", orderAndStep[0]),
                            Map.entry("TimeStamp", line.at().toString()))
                    .forEach(id -> ids.add("Othr")
                            .put("Id", id.getValue())
                            .add("SchmeNm")
                            .put("Prtry", id.getKey()));
            if (step.reason != null) {
                info.add("Rsn").put("Cd", step.reason);
            }
        }
        return document.written();
    }
}
