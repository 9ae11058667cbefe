package dev.girolane.collections.payout;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bankaccount.CollectionAccount;
import dev.girolane.collections.books.Books;
import dev.girolane.collections.books.rules.Outgoing;
import dev.girolane.collections.ledger.Ledger;
import dev.girolane.collections.ledger.Posting;
import dev.girolane.collections.outbound.Outbounds;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.database.Transaction;
import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.outbound.Destination;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Accepts a payout under the lock of the account's balance, so that it never takes more than is there. */
@Singleton
final class StartPayout {
    private final Books books;
    private final Ledger ledger;
    private final Outbounds outbounds;
    private final PayoutItems items;

    /** @param amount all that can be paid out, when null */
    record Request(
            Posting.About about,
            CollectionAccount from,
            @Nullable Long amount,
            Money reserve,
            @Nullable Destination to) {}

    StartPayout(Books books, Ledger ledger, Outbounds outbounds, PayoutItems items) {
        this.books = books;
        this.ledger = ledger;
        this.outbounds = outbounds;
        this.items = items;
    }

    Uni<Outbound> start(Transaction transaction, Request request) {
        AccountId account = requireNonNull(request.about().account());
        Mode mode = request.about().mode();
        Currency currency = request.from().currency();
        return ledger.lockAvailable(transaction, account, mode, currency)
                .chain(available -> outbounds
                        .awaitingFunds(transaction, account, mode, currency)
                        .map(waiting -> available.minus(waiting).minus(request.reserve())))
                .chain(payable -> books.open(transaction, List.of())
                        .chain(journal -> books.store(
                                transaction,
                                journal,
                                Outgoing.payOut(
                                        journal,
                                        request.about(),
                                        request.from().id(),
                                        request.amount(),
                                        payable,
                                        request.to()))))
                .call(payout -> items.claim(transaction, payout));
    }
}
