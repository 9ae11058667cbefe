package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.customer.Attribution;
import dev.girolane.collections.core.customer.Receivables;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.payment.StandingReference;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the entries of one account can refer to while they are matched, and the list of those that a person may need to see. */
final class Sheet {
    final Journal journal;
    final Mode mode;
    final CollectionAccountId account;
    final boolean own;
    final Map<String, List<CreditorReference>> aliases;
    final Attribution attribution;
    final Map<CreditorReference, PaymentId> payments = new HashMap<>();
    final Map<CreditorReference, StandingReference> standing = new HashMap<>();

    /** Those that a credit which is read later may turn out to explain. */
    final List<UnmatchedId> openDebits = new ArrayList<>();

    private final Map<CreditorReference, OutboundId> outbounds = new HashMap<>();

    Sheet(
            Journal journal,
            Mode mode,
            CollectionAccountId account,
            List<StandingReference> named,
            Map<String, List<CreditorReference>> aliases,
            Receivables receivables) {
        this.journal = journal;
        this.mode = mode;
        this.account = account;
        this.own = journal.policy(account).isOwn();
        this.aliases = aliases;
        this.attribution = CustomerMoney.attribution(journal, account, receivables);
        journal.payments().stream()
                .filter(payment -> payment.terms().collectionAccount().equals(account))
                .forEach(payment -> payments.put(payment.terms().transferReference(), payment.id()));
        journal.outbounds().stream()
                .filter(outbound -> outbound.terms().collectionAccount().equals(account))
                .forEach(outbound -> outbounds.put(outbound.terms().reference(), outbound.id()));
        named.forEach(one -> standing.put(one.reference(), one));
        journal.entries().stream()
                .filter(entry -> entry.account().equals(account) && entry.credit() == null)
                .forEach(debit -> openDebits.add(debit.id()));
    }

    /** The references of payments, series and customers in an entry. */
    List<CreditorReference> named(Line line) {
        return line.naming(one -> payments.containsKey(one) || standing.containsKey(one) || attribution.knows(one));
    }

    /** A text can name others too, for it may hold a name that somebody chose. */
    Optional<Outbound> namedOutbound(Line line, Predicate<Outbound> fits) {
        List<Outbound> fitting = line.naming(outbounds::containsKey).stream()
                .map(reference -> journal.outbound(requireNonNull(outbounds.get(reference))))
                .filter(fits)
                .toList();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    Optional<PaymentId> paymentOf(Credit credit) {
        return journal.allocations().of(credit).stream()
                .map(part -> part.place().payment())
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Puts money of the entry in suspense. */
    Unmatched open(Line line, @Nullable CreditId credit, Money amount, @Nullable SeriesId series, boolean alarming) {
        journal.post(posting("entry_unmatched", line.entry())
                .move(amount, line.bank(), Book.of(LedgerAccount.SUSPENSE, account), Purpose.ADJUSTMENT));
        return keep(line, credit, alarming, new Unmatched.Handling(Unmatched.Status.OPEN, amount, series, null));
    }

    /** Lists the debit as assigned, so that what it did can be undone, by a person or with its import. */
    Unmatched noteDebit(Line line, Assignment assignment) {
        return keep(line, null, false, assigned(line, assignment));
    }

    /** The credit's entry, which is listed as assigned if no part of it is in suspense. */
    Unmatched entryFor(Line line, Credit credit) {
        return journal.entryOf(credit).orElseGet(() -> keep(line, credit.id(), false, assigned(line, null)));
    }

    Posting posting(String kind, BankEntry entry) {
        return Posting.of(kind, entry.amount().currency(), Posting.About.platform(mode), entry.bookingDate());
    }

    private static Unmatched.Handling assigned(Line line, @Nullable Assignment assignment) {
        return new Unmatched.Handling(
                Unmatched.Status.ASSIGNED, Money.zero(line.entry().amount().currency()), null, assignment);
    }

    private Unmatched keep(Line line, @Nullable CreditId credit, boolean alarming, Unmatched.Handling handling) {
        return journal.put(new Unmatched(
                UnmatchedId.next(journal.nextMoment()),
                mode,
                account,
                line.sequence(),
                line.entry(),
                credit,
                alarming,
                journal.now(),
                handling,
                null));
    }
}
