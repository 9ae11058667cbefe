package dev.girolane.orders.catalogue;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.order.CatalogueId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Reads the catalogue. */
public final class Entries {
    static final String COLUMNS = "id, number, uuid, account_id, mode, fields::text, created_at";
    private static final int MOST_IN_USE = 1_000;

    private Entries() {}

    public static <T extends Fields> Uni<Entry<T>> get(Sql sql, EntryType<T> kind, Caller owner, String id) {
        return required(sql, kind, own(kind, owner).plus("AND id = ?", id));
    }

    public static <T extends Fields> Uni<Entry<T>> byNumber(Sql sql, EntryType<T> kind, Caller owner, long number) {
        return required(sql, kind, own(kind, owner).plus("AND number = ?", number));
    }

    public static <T extends Fields> Uni<Entry<T>> byUuid(Sql sql, EntryType<T> kind, Caller owner, String uuid) {
        return required(
                sql, kind, own(kind, owner).plus("AND uuid = ?", uuid.strip().toLowerCase(Locale.ROOT)));
    }

    /** Those of the ids that are the owner's. */
    public static <T extends Fields> Uni<Map<CatalogueId, Entry<T>>> among(
            Sql sql, EntryType<T> kind, Caller owner, Collection<CatalogueId> ids) {
        return sql.list(
                        own(kind, owner).plus("AND id = ANY (?)", (Object) Statement.column(ids, Function.identity())),
                        row -> read(kind, row))
                .map(found -> found.stream().collect(Collectors.toMap(Entry::id, Function.identity())));
    }

    /** The scanner whose device token the caller used. */
    public static Uni<Optional<Entry<Scanner>>> scannerOf(Sql sql, Caller caller) {
        return sql.first(
                Statement.of(
                        "SELECT " + COLUMNS
                                + " FROM catalogue_entry WHERE kind = 'scanner' AND account_id = ? AND mode = ? AND fields ->> 'api_key_id' = ?",
                        caller.accountId(),
                        caller.mode(),
                        caller.credential()),
                row -> read(EntryType.SCANNER, row));
    }

    /** The operator's active entries, newest first. */
    public static <T extends Fields> Uni<List<Entry<T>>> inUse(Sql sql, EntryType<T> kind, Mode mode) {
        return sql.list(active(kind, mode).plus("ORDER BY id DESC LIMIT ?", MOST_IN_USE), row -> read(kind, row));
    }

    /** The reseller's newest terms, or else the newest that are for everyone. */
    public static Uni<PartnerTerms> termsOf(Sql sql, Caller reseller) {
        return sql.first(
                        active(EntryType.PARTNER_TERMS, reseller.mode())
                                .plus(
                                        "AND coalesce(fields ->> 'reseller_id' = ?, true) ORDER BY fields ->> 'reseller_id' IS NULL, id DESC LIMIT 1",
                                        reseller.accountId()),
                        row -> row.json("fields", PartnerTerms.class))
                .map(found -> found.orElse(PartnerTerms.NONE));
    }

    static Statement own(EntryType<?> kind, Caller owner) {
        return all(kind, owner.mode())
                .plus("AND account_id = ?", kind.platformWide() ? owner.ownId() : owner.accountId());
    }

    static <T extends Fields> Uni<Entry<T>> required(Sql sql, EntryType<T> kind, Statement select) {
        return sql.first(select, row -> read(kind, row))
                .map(found -> found.orElseThrow(() -> Problem.notFound(kind.noun())));
    }

    static <T extends Fields> Entry<T> read(EntryType<T> kind, Row row) {
        return new Entry<>(
                new Entry.Header(
                        new CatalogueId(row.text("id")),
                        row.number("number"),
                        new AccountId(row.text("account_id")),
                        row.mode() == Mode.SANDBOX,
                        row.instant("created_at")),
                row.text("uuid"),
                row.json("fields", kind.type()));
    }

    private static Statement active(EntryType<?> kind, Mode mode) {
        return all(kind, mode).plus("AND fields ->> 'active' = 'true'");
    }

    private static Statement all(EntryType<?> kind, Mode mode) {
        return Statement.of(
                "SELECT " + COLUMNS + " FROM catalogue_entry WHERE kind = ? AND mode = ?", kind.storedKey(), mode);
    }
}
