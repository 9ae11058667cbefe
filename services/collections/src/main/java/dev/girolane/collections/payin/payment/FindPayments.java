package dev.girolane.collections.payin.payment;

import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists an account's payments, newest first, in a time that does not grow with their number. */
@Singleton
final class FindPayments {
    private static final int RECENT = 1_000;

    /** Attempts have no index, so one is looked for among this many payments that were made before it. */
    private static final int BEFORE_AN_ATTEMPT = 100_000;

    private static final String MATCHES =
            "payment_words(account_id, amount, currency, reference, details, customer, payer) @@ ?::text::tsquery";

    /** The index may be seconds behind, so it and its backlog only give candidates. OFFSET 0 keeps the planner from walking all the way back. */
    private static final String INDEXED = """
            (SELECT payment.* FROM (
                SELECT id AS candidate FROM payment_search WHERE words @@ ?::text::tsquery
                UNION SELECT unnest(ids) FROM payment_unindexed ORDER BY 1 DESC) candidates,
            LATERAL (SELECT * FROM payment WHERE id = candidate OFFSET 0) payment""";

    private final Database database;

    FindPayments(Database database) {
        this.database = database;
    }

    Uni<Page<Payment>> page(Caller caller, PaymentFilter filter, Paging paging) {
        Statement own = Statement.of("WHERE account_id = ? AND mode = ?", caller.accountId(), caller.mode())
                .plus(filter.range(paging));
        Statement conditions = filter.attempt()
                .map(start -> filter.conditions().plus(withAttempt(own, start)))
                .orElseGet(filter::conditions);
        Supplier<Uni<Page<Payment>>> byWords =
                () -> find(caller, own, conditions, filter.marks(), filter.words(), paging);
        // A merchant's own reference may happen to look like an OCR number.
        return filter.numbered()
                .map(reference -> find(
                                caller,
                                own,
                                conditions.plus("AND transfer_reference = ?", reference),
                                filter.marks(),
                                "",
                                paging)
                        .chain(page -> page.data().isEmpty() ? byWords.get() : Steps.just(page)))
                .orElseGet(byWords);
    }

    private Uni<Page<Payment>> find(
            Caller caller, Statement own, Statement conditions, List<String> marks, String text, Paging paging) {
        if (text.isEmpty() && marks.isEmpty()) {
            return read(Statement.of("payment").plus(own).plus(conditions), paging);
        }
        return wordsOf(text)
                .chain(words -> words.isEmpty() && !text.isEmpty()
                        ? Steps.just(Page.whole(List.<Payment>of()))
                        : search(own, conditions, query(caller.accountId(), marks, words), paging));
    }

    /** An id starts with its time, and five characters of that are about a quarter of an hour. */
    private static Statement withAttempt(Statement own, String start) {
        return Statement.of("AND id = (SELECT id FROM (SELECT id, attempts FROM payment")
                .plus(own)
                .plus(
                        "AND id < ? ORDER BY id DESC LIMIT " + BEFORE_AN_ATTEMPT + ") earlier",
                        "pay_" + start.substring(4, 9) + "~")
                .plus("WHERE strpos(attempts::text, ?) > 0 LIMIT 1)", start);
    }

    /**
     * The index finds a rare word at once but yields a common one's payments in no order, and walking back in time is the
     * opposite. So the recent ones are walked first, and the index is asked only if they do not fill the page.
     */
    private Uni<Page<Payment>> search(Statement own, Statement conditions, String query, Paging paging) {
        Statement recent = Statement.of("(SELECT * FROM payment")
                .plus(own)
                .plus("ORDER BY id DESC LIMIT " + RECENT + ") payment WHERE " + MATCHES, query)
                .plus(conditions);
        Statement indexed = Statement.of(INDEXED, query)
                .plus(own)
                .plus("AND " + MATCHES, query)
                .plus(conditions)
                .plus("ORDER BY candidate DESC LIMIT ?) payment", paging.size() + 1);
        return read(recent, paging).chain(page -> page.hasMore() ? Steps.just(page) : read(indexed, paging));
    }

    private Uni<Page<Payment>> read(Statement source, Paging paging) {
        return database.list(
                        Statement.of(PaymentRepository.SELECT_FROM)
                                .plus(source)
                                .plus("ORDER BY id DESC LIMIT ?", paging.size() + 1),
                        PaymentRepository::read)
                .map(paging::page);
    }

    /** Split by the function that split the payments' own text, in the order in which they were typed. */
    private Uni<List<String>> wordsOf(String text) {
        return database.list(
                Statement.of(
                        "SELECT lexeme FROM unnest(search_words(?)) ORDER BY positions[cardinality(positions)]", text),
                row -> row.text("lexeme"));
    }

    private static String query(AccountId account, List<String> marks, List<String> words) {
        return Stream.concat(
                                Stream.concat(Stream.of(account.value()), marks.stream())
                                        .map(mark -> "=" + mark),
                                words.stream())
                        .map(word -> "'" + word.replace("\\", "\\\\").replace("'", "''") + "'")
                        .collect(Collectors.joining(" & "))
                + (words.isEmpty() ? "" : ":*");
    }
}
