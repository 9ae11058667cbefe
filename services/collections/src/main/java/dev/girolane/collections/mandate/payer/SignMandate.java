package dev.girolane.collections.mandate.payer;

import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.mandate.MandateRules;
import dev.girolane.collections.mandate.MandateStore;
import dev.girolane.collections.mandate.StoredMandate;
import dev.girolane.collections.payin.checkout.Visitor;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.customer.CustomerDetailsBuilder;
import dev.girolane.model.debit.MandateView;
import dev.girolane.model.id.MandateId;
import dev.girolane.runtime.language.Words;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a payer does to a mandate on its page. Sending a form twice changes nothing more. */
@Singleton
final class SignMandate {
    /** Each is kept as evidence, and sends the customer an e-mail. */
    private static final int MOST_SIGNATURES = 20;

    private final MandateStore store;
    private final CustomerRepository customers;
    private final MailMandate mails;
    private final Database database;
    private final Clock clock;

    SignMandate(MandateStore store, CustomerRepository customers, MailMandate mails, Database database, Clock clock) {
        this.store = store;
        this.customers = customers;
        this.mails = mails;
        this.database = database;
        this.clock = clock;
    }

    /** The copy and each debit's notice must go somewhere. */
    static boolean needsEmail(Parties parties) {
        return parties.customer().details().email() == null;
    }

    static boolean takesAnotherAccount(StoredMandate stored) {
        return MandateRules.takesAnotherAccount(stored.mandate())
                && stored.evidence().size() < MOST_SIGNATURES;
    }

    Uni<Void> sign(Parties seen, Mandate.Debtor debtor, @Nullable String email, Words words, Visitor.Trace visitor) {
        MandateView.Evidence evidence = evidence(seen, debtor, words, visitor);
        Mandate mandate = seen.mandate();
        // Customers are locked before mandates.
        return database.transaction(transaction -> customers
                .all(
                        transaction,
                        mandate.account(),
                        mandate.mode(),
                        email == null ? List.of() : List.of(mandate.customer()),
                        CustomerRepository.Lock.CHANGE)
                .chain(locked -> ifAsSeen(
                                transaction,
                                seen,
                                old -> old.with(MandateRules.signed(old.mandate(), debtor, evidence.signedAt()))
                                        .withEvidence(List.of(evidence)))
                        .chain(signed -> customers.update(
                                transaction,
                                EventType.CUSTOMER_UPDATED,
                                locked.stream()
                                        .filter(customer ->
                                                signed && customer.details().email() == null)
                                        .map(customer -> customer.with(
                                                CustomerDetailsBuilder.from(customer.details())
                                                        .email(email)
                                                        .build(),
                                                customer.metadata()))
                                        .toList()))));
    }

    Uni<Void> changeAccount(Parties seen, Mandate.Debtor debtor, Words words, Visitor.Trace visitor) {
        MandateView.Evidence evidence = evidence(seen, debtor, words, visitor);
        return database.transaction(transaction -> ifAsSeen(
                        transaction,
                        seen,
                        old -> debtor.equals(old.mandate().debtor())
                                ? old
                                : old.with(MandateRules.withDebtor(old.mandate(), debtor))
                                        .withEvidence(Stream.concat(old.evidence().stream(), Stream.of(evidence))
                                                .toList())))
                .replaceWithVoid();
    }

    Uni<Void> cancel(MandateId id) {
        return database.transaction(transaction ->
                        store.change(transaction, id, old -> old.with(MandateRules.cancelled(old.mandate()))))
                .replaceWithVoid();
    }

    /** Does nothing if the mandate has changed since it was checked, and otherwise sends a copy. It answers whether it did anything. */
    private Uni<Boolean> ifAsSeen(Transaction transaction, Parties seen, UnaryOperator<StoredMandate> rule) {
        return store.change(
                        transaction,
                        seen.stored().id(),
                        old -> old.mandate().version() == seen.mandate().version() ? rule.apply(old) : old)
                .chain(revision -> revision.after().equals(revision.before())
                        ? Steps.just(false)
                        : mails.copyLater(transaction, revision.after()).replaceWith(true));
    }

    private MandateView.Evidence evidence(Parties parties, Mandate.Debtor debtor, Words words, Visitor.Trace visitor) {
        return new MandateView.Evidence(
                clock.instant(),
                visitor.address(),
                visitor.userAgent(),
                words.locale().toLanguageTag(),
                parties.text(words).plain(),
                debtor.iban(),
                null);
    }
}
