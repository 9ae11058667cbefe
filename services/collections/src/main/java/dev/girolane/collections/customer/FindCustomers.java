package dev.girolane.collections.customer;

import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.core.customer.SearchWords;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lists an account's customers, newest first. */
@Singleton
final class FindCustomers {
    private static final int LONGEST_SEARCH = 200;
    private static final int RECENT = 1_000;
    private static final Pattern ID = Pattern.compile("cus_[0-9a-z]{31}");

    private final Database database;

    FindCustomers(Database database) {
        this.database = database;
    }

    /** @param all whether merged and erased ones are listed too */
    Uni<Page<Customer>> page(Caller caller, @Nullable String reference, String search, boolean all, Paging paging) {
        if (search.length() > LONGEST_SEARCH) {
            throw Problem.invalid("search", "must be at most " + LONGEST_SEARCH + " characters");
        }
        Statement own = CustomerRepository.own(caller.accountId(), caller.mode())
                .plusIfGiven("AND reference = ?", reference)
                .plus(all || reference != null ? "" : "AND merged_into IS NULL AND erased_at IS NULL");
        if (search.isEmpty()) {
            return read(own, paging);
        }
        if (ID.matcher(search).matches()) {
            return read(own.plus("AND id = ?", search), paging);
        }
        return SearchWords.query(caller.accountId(), caller.mode(), search)
                .map(query -> search(caller, own.plus("AND merged_into IS NULL"), query, paging))
                .orElseGet(() -> Steps.just(Page.whole(List.of())));
    }

    /**
     * The index gives a common word's customers in no order, so the recent ones are tried first. A merged customer's words find
     * the one that it is a part of.
     */
    private Uni<Page<Customer>> search(Caller caller, Statement own, String query, Paging paging) {
        Statement recent = own.plus("""
                AND id = ANY (ARRAY(
                    SELECT id FROM (SELECT id, words FROM customer WHERE account_id = ? AND mode = ? AND id < ? ORDER BY id DESC LIMIT ?) recent
                    WHERE words @@ ?::text::tsquery
                       OR EXISTS (SELECT FROM customer part WHERE merged_into = recent.id AND part.words @@ ?::text::tsquery OFFSET 0)))""", caller.accountId(), caller.mode(), paging.upperBound(), RECENT, query, query);
        Statement indexed = own.plus(
                "AND id = ANY (ARRAY(SELECT coalesce(merged_into, id) FROM customer WHERE words @@ ?::text::tsquery))",
                query);
        return read(recent, paging).chain(page -> page.hasMore() ? Steps.just(page) : read(indexed, paging));
    }

    private Uni<Page<Customer>> read(Statement select, Paging paging) {
        return paging.list(database, select, "id", CustomerRepository::read);
    }
}
