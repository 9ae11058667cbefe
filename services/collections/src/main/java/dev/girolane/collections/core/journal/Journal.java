package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.credit.AccountPolicy;
import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Allocations;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.credit.Payers;
import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.ledger.OwnBooks;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundChange;
import dev.girolane.collections.core.payment.Change;
import dev.girolane.collections.core.payment.Changed;
import dev.girolane.collections.core.payment.Funds;
import dev.girolane.collections.core.payment.MoneyRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.CreditorReference;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** All that one transaction has locked, as it now stands, and all that has been done to it. */
public final class Journal {
    private final Instant now;
    private final RandomGenerator random;
    private final Function<AccountId, FeePlan> fees;
    private final Map<CollectionAccountId, AccountPolicy> policies;
    private final Allocations allocations;
    private final Map<PaymentId, Payment> payments = new LinkedHashMap<>();
    private final Map<PaymentId, Payment> announced = new HashMap<>();
    private final Map<OutboundId, Outbound> outbounds = new LinkedHashMap<>();
    private final Map<UnmatchedId, Unmatched> entries = new LinkedHashMap<>();
    private final Map<CreditId, UnmatchedId> entryOfCredit = new HashMap<>();
    private final Set<PaymentId> unannounced = new LinkedHashSet<>();
    private final List<Changed> paymentChanges = new ArrayList<>();
    private final List<OutboundChange> outboundChanges = new ArrayList<>();
    private final Set<UnmatchedId> entryChanges = new LinkedHashSet<>();
    private final List<Posting> postings = new ArrayList<>();
    private final Set<AccountId> toRecheck = new LinkedHashSet<>();
    private final Lessons lessons = new Lessons();
    private final Set<CustomerId> inCredit = new LinkedHashSet<>();
    private long idsMade;

    /** @param policies of the collection accounts that the credits are on, or will be */
    public record Rows(
            Collection<Payment> payments,
            Collection<Outbound> outbounds,
            Collection<Allocation> allocations,
            Collection<Unmatched> entries,
            Map<CollectionAccountId, AccountPolicy> policies) {}

    /** A payment whose time is up expires first, so that no outcome depends on how soon the timer runs. */
    public Journal(Instant now, RandomGenerator random, Function<AccountId, FeePlan> fees, Rows locked) {
        this.now = now;
        this.random = random;
        this.fees = fees;
        this.policies = locked.policies();
        this.allocations = new Allocations(locked.allocations());
        locked.outbounds().forEach(outbound -> outbounds.put(outbound.id(), outbound));
        locked.entries().forEach(this::hold);
        for (Payment payment : locked.payments()) {
            payments.put(payment.id(), payment);
            announced.put(payment.id(), payment);
            note(MoneyRules.expireIfDue(payment, now));
        }
    }

    public Instant now() {
        return now;
    }

    public Allocations allocations() {
        return allocations;
    }

    public Payment payment(PaymentId id) {
        return requireNonNull(payments.get(id), "the payment is not locked");
    }

    public Outbound outbound(OutboundId id) {
        return requireNonNull(outbounds.get(id), "the refund or payout is not locked");
    }

    public Unmatched entry(UnmatchedId id) {
        return requireNonNull(entries.get(id), "the entry is not locked");
    }

    public Collection<Payment> payments() {
        return payments.values();
    }

    public Collection<Outbound> outbounds() {
        return outbounds.values();
    }

    public Collection<Unmatched> entries() {
        return entries.values();
    }

    public List<Outbound> refundsOf(PaymentId id) {
        return outbounds.values().stream()
                .filter(refund -> id.equals(refund.terms().payment()))
                .toList();
    }

    public List<Changed> paymentChanges() {
        return paymentChanges;
    }

    public List<OutboundChange> outboundChanges() {
        return outboundChanges;
    }

    public List<Unmatched> entryChanges() {
        return entryChanges.stream().map(this::entry).toList();
    }

    public List<Posting> postings() {
        return postings;
    }

    /** The accounts that have lost money, so that what they have waiting must pass the gate again. */
    public Set<AccountId> toRecheck() {
        return toRecheck;
    }

    /** Records a change to a refund or a payout that moves no money. */
    public Outbound put(Outbound next) {
        Outbound before = outbounds.put(next.id(), next);
        if (!next.equals(before)) {
            outboundChanges.add(new OutboundChange(next.eventAfter(before), next));
        }
        return next;
    }

    public Lessons lessons() {
        return lessons;
    }

    /** The customers whose credit has grown, and may pay something that is not locked here. */
    public Set<CustomerId> inCredit() {
        return inCredit;
    }

    public void post(Posting posting) {
        List<Optional<AccountId>> owners = Stream.concat(
                        Stream.ofNullable(posting.about().payment())
                                .map(id -> Optional.ofNullable(
                                        payment(id).details().accountOwner())),
                        OwnBooks.accountsIn(posting)
                                .map(account ->
                                        Optional.ofNullable(policy(account).owner())))
                .distinct()
                .toList();
        if (owners.size() > 1) {
            throw new IllegalStateException("money cannot pass between bank accounts that have different owners");
        }
        postings.add(
                OwnBooks.keep(posting, owners.isEmpty() ? null : owners.get(0).orElse(null)));
    }

    /** Applies a rule to a payment, whose event then also carries whatever has happened to its money since the event before. */
    public Payment announce(PaymentId id, Function<Payment, Change> rule) {
        unannounced.remove(id);
        Payment payment = allocations.everIn(id).isEmpty()
                ? payment(id)
                : payment(id)
                        .paidBy(Payers.main(allocations.of(id))
                                .map(Credit::payer)
                                .orElse(null));
        return note(rule.apply(payment));
    }

    /** Announces what no rule has, and brings the entries in suspense in line with their credits. It may be called again. */
    public void close() {
        List.copyOf(unannounced).forEach(id -> announce(id, Change::quietly));
        allocations.moved().forEach(credit -> Suspense.follow(this, credit));
    }

    void changeFunds(PaymentId id, UnaryOperator<Funds> change) {
        payments.put(id, payment(id).with(change.apply(payment(id).funds())));
        unannounced.add(id);
    }

    void changeDebit(PaymentId id, Debit debit) {
        payments.put(id, payment(id).with(debit));
        unannounced.add(id);
    }

    Unmatched put(Unmatched next) {
        if (!next.equals(entries.get(next.id()))) {
            hold(next);
            entryChanges.add(next.id());
        }
        return next;
    }

    Optional<Payment> locked(PaymentId id) {
        return Optional.ofNullable(payments.get(id));
    }

    Optional<Unmatched> entryOf(Credit credit) {
        return Optional.ofNullable(entryOfCredit.get(credit.id())).map(this::entry);
    }

    /** Whether everything that has a part of the credit is locked here, as it must be before the credit is taken back. */
    boolean holdsAllOf(Credit credit) {
        return allocations.of(credit).stream()
                .map(Allocation::place)
                .allMatch(place -> (place.payment() == null || payments.containsKey(place.payment()))
                        && (place.outbound() == null || outbounds.containsKey(place.outbound())));
    }

    void recheck(AccountId account) {
        toRecheck.add(account);
    }

    AccountPolicy policy(CollectionAccountId account) {
        return requireNonNull(policies.get(account), "the collection account was not read");
    }

    FeePlan.Rate rate(Payment payment) {
        return (payment.details().challenge()
                        ? FeePlan.FREE
                        : fees.apply(payment.terms().account()))
                .rateFor(payment.currency());
    }

    CreditorReference newReference() {
        return CreditorReference.random(random, CreditorReference.Use.OUTGOING);
    }

    /** A microsecond later each time, so that ids sort in the order in which they were made. */
    Instant nextMoment() {
        return now.plus(idsMade++, ChronoUnit.MICROS);
    }

    private Payment note(Change ruled) {
        PaymentId id = ruled.payment().id();
        Payment before = requireNonNull(announced.get(id));
        Change change = ruled.announcedAfter(before);
        payments.put(id, change.payment());
        if (!change.payment().equals(before)) {
            announced.put(id, change.payment());
            paymentChanges.add(new Changed(before, change));
        }
        return change.payment();
    }

    private void hold(Unmatched entry) {
        entries.put(entry.id(), entry);
        if (entry.credit() != null) {
            entryOfCredit.put(entry.credit(), entry.id());
        }
    }
}
