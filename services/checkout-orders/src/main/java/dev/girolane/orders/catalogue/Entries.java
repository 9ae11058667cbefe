package dev.girolane.orders.catalogue;

import static dev.girolane.database.PanacheTransactions.inSession;

import dev.girolane.model.Mode;
import dev.girolane.model.order.CatalogueId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.quarkus.hibernate.reactive.panache.PanacheQuery;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.LockModeType;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Reads the catalogue. */
public final class Entries {
    private static final String IN_USE = "kind = ?1 and mode = ?2 and active = true ";
    private static final int MOST_IN_USE = 1_000;

    private Entries() {}

    public static <T extends Fields> Uni<Entry<T>> get(EntryType<T> type, Caller owner, String id) {
        return required(type, owner, "id = ?4", id);
    }

    public static <T extends Fields> Uni<Entry<T>> byNumber(EntryType<T> type, Caller owner, long number) {
        return required(type, owner, "number = ?4", number);
    }

    public static <T extends Fields> Uni<Entry<T>> byUuid(EntryType<T> type, Caller owner, String uuid) {
        return required(type, owner, "uuid = ?4", uuid.strip().toLowerCase(Locale.ROOT));
    }

    /** Those of the ids that are the owner's. */
    public static <T extends Fields> Uni<Map<CatalogueId, Entry<T>>> among(
            EntryType<T> type, Caller owner, Collection<CatalogueId> ids) {
        return list(
                        type,
                        () -> own(
                                type,
                                owner,
                                "id in ?4",
                                ids.stream().map(CatalogueId::value).toList()))
                .map(found -> found.stream().collect(Collectors.toMap(Entry::id, Function.identity())));
    }

    /** The scanner whose device token the caller used. */
    public static Uni<Optional<Entry<Scanner>>> scannerOf(Caller caller) {
        return list(EntryType.SCANNER, () -> own(EntryType.SCANNER, caller, "apiKeyId = ?4", caller.credential()))
                .map(found -> found.stream().findFirst());
    }

    /** The operator's active entries, newest first. */
    public static <T extends Fields> Uni<List<Entry<T>>> inUse(EntryType<T> type, Mode mode) {
        return list(
                type,
                () -> StoredEntry.<StoredEntry>find(IN_USE + "order by id desc", type.storedKey(), mode)
                        .page(0, MOST_IN_USE));
    }

    /** The reseller's newest terms, or else the newest that are for everyone. */
    public static Uni<PartnerTerms> termsOf(Caller reseller) {
        EntryType<PartnerTerms> type = EntryType.PARTNER_TERMS;
        String ownFirst =
                IN_USE + "and (resellerId = ?3 or resellerId is null) order by resellerId nulls last, id desc";
        return list(
                        type,
                        () -> StoredEntry.<StoredEntry>find(
                                        ownFirst,
                                        type.storedKey(),
                                        reseller.mode(),
                                        reseller.accountId().value())
                                .page(0, 1))
                .map(found -> found.isEmpty() ? PartnerTerms.NONE : found.get(0).fields());
    }

    static <T extends Fields> Uni<Page<Entry<T>>> page(EntryType<T> type, Caller owner, Paging paging) {
        return list(
                        type,
                        () -> own(type, owner, "id < ?4 order by id desc", paging.upperBound())
                                .range(0, paging.size()))
                .map(paging::page);
    }

    static Uni<StoredEntry> lock(EntryType<?> type, Caller owner, String id) {
        return own(type, owner, "id = ?4", id)
                .withLock(LockModeType.PESSIMISTIC_WRITE)
                .firstResult()
                .onItem()
                .ifNull()
                .failWith(() -> Problem.notFound(type.noun()));
    }

    private static PanacheQuery<StoredEntry> own(EntryType<?> type, Caller owner, String condition, Object value) {
        return StoredEntry.find(
                "kind = ?1 and mode = ?2 and accountId = ?3 and " + condition,
                type.storedKey(),
                owner.mode(),
                type.ownerFor(owner).value(),
                value);
    }

    private static <T extends Fields> Uni<Entry<T>> required(
            EntryType<T> type, Caller owner, String condition, Object value) {
        return list(type, () -> own(type, owner, condition, value))
                .map(found -> found.stream().findFirst().orElseThrow(() -> Problem.notFound(type.noun())));
    }

    private static <T extends Fields> Uni<List<Entry<T>>> list(
            EntryType<T> type, Supplier<PanacheQuery<StoredEntry>> query) {
        return inSession(() -> query.get().list())
                .map(found -> found.stream().map(stored -> stored.as(type)).toList());
    }
}
