package dev.girolane.collections.core.ledger;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the money of an own account out of the books that hold the platform's. Its owner could have written its statement, so nothing on
 * it may raise an available balance. The rules are written for the operator's accounts, and each posting that they make passes through here.
 */
public final class OwnBooks {
    private static final Set<LedgerAccount> OF_A_COLLECTION_ACCOUNT = EnumSet.of(
            LedgerAccount.BANK,
            LedgerAccount.SUSPENSE,
            LedgerAccount.IN_FLIGHT,
            LedgerAccount.OPERATOR_FUNDS,
            LedgerAccount.CUSTOMER_CREDIT);
    private static final Set<LedgerAccount> OF_THE_PLATFORM =
            EnumSet.of(LedgerAccount.AVAILABLE, LedgerAccount.HELD, LedgerAccount.OPERATOR_FUNDS, LedgerAccount.FEES);
    private static final Set<Purpose> FEES = EnumSet.of(Purpose.FEE, Purpose.COMMISSION, Purpose.APPLICATION_FEE);

    private OwnBooks() {}

    public static Stream<CollectionAccountId> accountsIn(Posting posting) {
        return posting.books()
                .filter(book -> OF_A_COLLECTION_ACCOUNT.contains(book.account()))
                .map(book -> new CollectionAccountId(book.owner()));
    }

    /** @param owner none if the posting concerns the operator's accounts */
    public static Posting keep(Posting posting, @Nullable AccountId owner) {
        return owner == null
                ? posting
                : posting.rebooked((book, purpose) -> {
                    if (!OF_THE_PLATFORM.contains(book.account())) {
                        return book;
                    }
                    if (!FEES.contains(purpose)) {
                        return Book.of(LedgerAccount.OWN_FUNDS, owner);
                    }
                    // Whoever can write the statement owes the fees that it causes, even on another merchant's payment.
                    boolean payer = book.owner()
                            .equals(requireNonNull(posting.about().account()).value());
                    return payer
                            ? Book.of(LedgerAccount.FEES_OWED, owner)
                            : new Book(LedgerAccount.FEES_UNPAID, book.owner());
                });
    }
}
