package dev.girolane.collections.books.rules;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.ledger.Posting;
import dev.girolane.collections.outbound.Outbounds;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.payment.rules.Change;
import dev.girolane.collections.payment.rules.Changed;
import dev.girolane.collections.payment.rules.Funds;
import dev.girolane.collections.payment.rules.MoneyRules;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.events.account.FeePlan;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.money.CreditorReference;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/** The payments, refunds and payouts that one transaction has locked, as they now stand, and all that has been done to them. */
public final class Journal {
    private final Instant now;
    private final RandomGenerator random;
    private final Function<AccountId, FeePlan> fees;
    private final Map<PaymentId, Payment> payments = new LinkedHashMap<>();
    private final Map<OutboundId, Outbound> outbounds = new LinkedHashMap<>();
    private final List<Changed> paymentChanges = new ArrayList<>();
    private final List<Outbounds.Announced> outboundChanges = new ArrayList<>();
    private final List<Posting> postings = new ArrayList<>();
    private final List<Unmatched> unmatched = new ArrayList<>();

    /** A payment whose time is up expires first, so that no outcome depends on how soon the timer runs. */
    public Journal(
            Instant now,
            RandomGenerator random,
            Function<AccountId, FeePlan> fees,
            Collection<Payment> locked,
            Collection<Outbound> lockedOutbounds) {
        this.now = now;
        this.random = random;
        this.fees = fees;
        locked.forEach(payment -> payments.put(payment.id(), payment));
        lockedOutbounds.forEach(outbound -> outbounds.put(outbound.id(), outbound));
        locked.forEach(payment -> apply(MoneyRules.expireIfDue(payment, now)));
    }

    public Instant now() {
        return now;
    }

    public Payment payment(PaymentId id) {
        return requireNonNull(payments.get(id), "the payment is not locked");
    }

    public Outbound outbound(OutboundId id) {
        return requireNonNull(outbounds.get(id), "it is not locked");
    }

    public Collection<Payment> payments() {
        return payments.values();
    }

    public Collection<Outbound> outbounds() {
        return outbounds.values();
    }

    public List<Outbound> refundsOf(PaymentId id) {
        return outbounds.values().stream()
                .filter(refund -> id.equals(refund.order().payment()))
                .toList();
    }

    public List<Changed> paymentChanges() {
        return paymentChanges;
    }

    public List<Outbounds.Announced> outboundChanges() {
        return outboundChanges;
    }

    public List<Posting> postings() {
        return postings;
    }

    public List<Unmatched> unmatched() {
        return unmatched;
    }

    /** For a change that moves no money. */
    public Outbound put(Outbound next) {
        Outbound before = outbounds.put(next.id(), next);
        if (!next.equals(before)) {
            outboundChanges.add(new Outbounds.Announced(next.eventAfter(before), next));
        }
        return next;
    }

    public void post(Posting posting) {
        postings.add(posting);
    }

    Payment apply(Change change) {
        Payment before = payment(change.payment().id());
        if (!before.equals(change.payment())) {
            payments.put(before.id(), change.payment());
            paymentChanges.add(new Changed(before, change));
        }
        postings.addAll(change.postings());
        return change.payment();
    }

    void changeFunds(PaymentId id, UnaryOperator<Funds> change) {
        apply(Change.quietly(payment(id).with(change.apply(payment(id).funds()))));
    }

    void suspend(Unmatched entry) {
        unmatched.add(entry);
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
}
