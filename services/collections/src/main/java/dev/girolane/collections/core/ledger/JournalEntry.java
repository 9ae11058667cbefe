package dev.girolane.collections.core.ledger;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.json.Json;
import dev.girolane.model.ledger.JournalEntryView.Line;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.money.Money;
import dev.girolane.runtime.ProblemBody.FieldError;
import dev.girolane.web.problem.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The operator's order to move money between the books that are no more than a sum: available balances, operator funds and fees.
 * Every other book equals the bank, or the payments, refunds or entries that it is made of, and changes only with those.
 */
public record JournalEntry(Currency currency, List<Line> lines) {
    /** The trigger {@code note_holdings} knows this name. */
    private static final String KIND = "journal_entry";

    /** Refuses with every line that is wrong. */
    public JournalEntry {
        lines = List.copyOf(lines);
        List<FieldError> errors = new ArrayList<>();
        Set<Book> named = new HashSet<>();
        for (int i = 0; i < lines.size(); i++) {
            Line line = lines.get(i);
            FieldError fault = faultOf(i, line);
            if (fault != null) {
                errors.add(fault);
            } else if (!named.add(bookOf(line))) {
                errors.add(
                        error(i, "ledger_account", "must not repeat the ledger account and owner of an earlier line"));
            }
        }
        long sum = lines.stream().mapToLong(Line::amount).reduce(0, Math::addExact);
        if (sum != 0) {
            errors.add(new FieldError("lines", "must sum to zero, and not to " + sum));
        }
        if (!errors.isEmpty()) {
            throw Problem.invalid(errors);
        }
    }

    /** Those whose available balance it changes. */
    public List<AccountId> accounts() {
        return lines.stream()
                .flatMap(line -> Stream.ofNullable(line.accountId()))
                .toList();
    }

    /** The name that a refusal gives the field of the first line which has that owner. */
    public String fieldOf(AccountId account) {
        return field(lines.stream().map(Line::accountId).toList().indexOf(account), "account_id");
    }

    /** @param known the operator's, in the entry's mode and currency */
    public void requireAmong(Set<CollectionAccountId> known) {
        if (known.isEmpty()) {
            throw Problem.invalid("currency", "must be one in which the operator has a collection account");
        }
        for (int i = 0; i < lines.size(); i++) {
            CollectionAccountId named = lines.get(i).collectionAccountId();
            if (named != null && !known.contains(named)) {
                throw Problem.invalid(
                        field(i, "collection_account_id"),
                        "must be a collection account in " + currency + ", of the same mode");
            }
        }
    }

    /** The books of the operator's own from which it takes money, in the order in which they are locked. */
    public List<Book> ownBooksDrawnOn() {
        return lines.stream()
                .filter(line -> line.accountId() == null && line.amount() > 0)
                .map(JournalEntry::bookOf)
                .sorted(Comparator.comparing(Book::owner))
                .toList();
    }

    /** Refuses to take more from a book than it holds. What is given beyond that is not at the bank, and would be paid out of other people's money. */
    public void requireCovered(Book book, Money held) {
        for (Line line : lines) {
            if (book.equals(bookOf(line)) && line.amount() > held.atLeastZero().minorUnits()) {
                throw Problem.conflict(
                        "insufficient_funds",
                        "The ledger account " + Json.name(book.account()) + " of " + book.owner() + " holds only "
                                + held + ". To put it in debt, allow a negative balance with allow_negative_balance.");
            }
        }
    }

    /** Each line moves against the first, which so gets what the others leave: its own amount. */
    public Posting posting(Mode mode, String traceparent) {
        Book first = bookOf(lines.get(0));
        Posting posting = Posting.of(KIND, currency, new Posting.About(mode, null, null, null, traceparent), null);
        for (Line line : lines.subList(1, lines.size())) {
            posting = posting.move(new Money(line.amount(), currency), bookOf(line), first, Purpose.ADJUSTMENT);
        }
        return posting;
    }

    private static @Nullable FieldError faultOf(int index, Line line) {
        LedgerAccount account = line.ledgerAccount();
        String instead = routeInsteadOf(account);
        if (instead != null) {
            return error(index, "ledger_account", "must not be " + Json.name(account) + ", which " + instead);
        }
        if ((account == LedgerAccount.AVAILABLE) != (line.accountId() != null)) {
            return error(index, "account_id", "goes with the ledger_account available, and with nothing else");
        }
        if ((account == LedgerAccount.OPERATOR_FUNDS) != (line.collectionAccountId() != null)) {
            return error(
                    index,
                    "collection_account_id",
                    "goes with the ledger_account operator_funds, and with nothing else");
        }
        return line.amount() == 0 ? error(index, "amount", "must not be 0") : null;
    }

    /** Null for a ledger account that a journal entry may change. */
    private static @Nullable String routeInsteadOf(LedgerAccount account) {
        return switch (account) {
            case AVAILABLE, OPERATOR_FUNDS, FEES -> null;
            case BANK ->
                "follows the statement. Use POST /v1/statements, or DELETE /v1/statements/{id} for a wrong import";
            case HELD ->
                "is the sum of the part payments and the held direct debits. Use POST /v1/payments/{id}/accept, or POST /v1/refunds";
            case OWED_TO_PAYER -> "is what payments owe their payers. Use POST /v1/refunds with owed: true";
            case SUSPENSE -> "is the sum of the unmatched entries. Use POST /v1/unmatched-entries/{id}/assign";
            case OWN_FUNDS -> "follows its owner's own statement";
            case CUSTOMER_CREDIT -> "is the sum of the customers' credit. Use POST /v1/customers/{id}/refunds";
            case FEES_OWED, FEES_UNPAID ->
                "changes when a fee bill is paid. To waive fees, add them to the account's available balance";
            case IN_FLIGHT ->
                "is the sum of the refunds and payouts under way. Use POST /v1/refunds/{id}/cancel, /v1/payouts/{id}/cancel or /v1/outbound-batches/{id}/cancel";
        };
    }

    private static Book bookOf(Line line) {
        return switch (line.ledgerAccount()) {
            case AVAILABLE -> Book.of(LedgerAccount.AVAILABLE, requireNonNull(line.accountId()));
            case OPERATOR_FUNDS -> Book.of(LedgerAccount.OPERATOR_FUNDS, requireNonNull(line.collectionAccountId()));
            case FEES -> Book.FEES;
            default -> throw new IllegalArgumentException("a journal entry cannot change " + line.ledgerAccount());
        };
    }

    private static FieldError error(int index, String name, String message) {
        return new FieldError(field(index, name), message);
    }

    private static String field(int index, String name) {
        return "lines[" + index + "]." + name;
    }
}
