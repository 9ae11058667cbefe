package dev.girolane.collections.books.debit;

import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.debit.MandateBuilder;
import dev.girolane.collections.core.debit.Presented;
import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.json.Json;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Mandates as rows. Whoever locks payments too does that first. */
@Singleton
public final class MandateRepository {
    public static final String REFERENCE_ONCE = "mandate_reference_once";

    public static final String COLUMNS = """
            id, account_id, mode, version, customer_id, collection_account_id, scheme, one_off, status, reference, notice_days,
            debtor::text, imported::text, signed_on, last_used_on, used_elsewhere_on, reason_code, created_at""";
    public static final String SELECT = "SELECT " + COLUMNS + " FROM mandate";

    public Uni<Map<MandateId, Mandate>> byId(Sql sql, Collection<MandateId> ids) {
        return select(sql, ids, "");
    }

    public Uni<Map<MandateId, Mandate>> lock(Transaction transaction, Collection<MandateId> ids) {
        return select(transaction, ids, "FOR NO KEY UPDATE");
    }

    /** The 36 months start again with each debit that goes into a file. No event tells of this. */
    public Uni<Integer> noteUse(Transaction transaction, Map<MandateId, LocalDate> days) {
        return transaction.execute(Rows.of(days.keySet())
                .text("id", Function.identity())
                .column("last_used_on", "date", days::get)
                .update("mandate"));
    }

    private static Uni<Map<MandateId, Mandate>> select(Sql sql, Collection<MandateId> ids, String lock) {
        return ids.isEmpty()
                ? Steps.just(Map.of())
                : sql.list(
                                Statement.of(SELECT + " WHERE id = ANY (?) ORDER BY id " + lock, (Object)
                                        Statement.column(ids, Function.identity())),
                                MandateRepository::read)
                        .map(found -> found.stream().collect(Collectors.toMap(Mandate::id, Function.identity())));
    }

    public static Mandate read(Row row) {
        return MandateBuilder.mandate()
                .id(new MandateId(row.text("id")))
                .account(new AccountId(row.text("account_id")))
                .mode(row.mode())
                .version(row.number("version"))
                .customer(new CustomerId(row.text("customer_id")))
                .collectionAccount(new CollectionAccountId(row.text("collection_account_id")))
                .scheme(row.constant("scheme", DebitScheme.class))
                .oneOff(row.flag("one_off"))
                .status(row.constant("status", MandateStatus.class))
                .reference(row.text("reference"))
                .noticeDays(row.integer("notice_days"))
                .createdAt(row.instant("created_at"))
                .debtor(row.optional("debtor", json -> Json.read(json, Mandate.Debtor.class)))
                .signedOn(row.optionalDate("signed_on"))
                .lastUsedOn(row.optionalDate("last_used_on"))
                .usedElsewhereOn(row.optionalDate("used_elsewhere_on"))
                .reasonCode(row.optionalText("reason_code"))
                .imported(row.optional("imported", json -> Json.read(json, Presented.class)))
                .build();
    }
}
