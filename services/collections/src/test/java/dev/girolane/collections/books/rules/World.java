package dev.girolane.collections.books.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.ledger.Posting;
import dev.girolane.collections.ledger.Posting.Book;
import dev.girolane.collections.outbound.rules.Order;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.outbound.rules.State;
import dev.girolane.collections.payment.rules.Details;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.collections.payment.rules.Progress;
import dev.girolane.collections.payment.rules.Terms;
import dev.girolane.events.Mode;
import dev.girolane.events.TraceParent;
import dev.girolane.events.account.FeePlan;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.id.Id;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.events.ledger.LedgerTransactionView.Entry;
import dev.girolane.events.outbound.Destination;
import dev.girolane.events.payment.OnLate;
import dev.girolane.events.payment.PaymentMethod;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;

/** One merchant's books in memory. Each step is a transaction: a refusal leaves nothing behind. */
final class World {
    static final Currency EUR = Currency.getInstance("EUR");
    static final LocalDate DAY = LocalDate.of(2027, 1, 4);
    static final AccountId MERCHANT = new AccountId("acct_merchant");
    static final AccountId RESELLER = new AccountId("acct_reseller");
    static final CollectionAccountId ACCOUNT = new CollectionAccountId("coll_main");
    static final Destination PAYER = new Destination("A Payer", new Iban("DE89370400440532013000"));

    final Map<PaymentId, Payment> payments = new LinkedHashMap<>();
    final Map<OutboundId, Outbound> outbounds = new LinkedHashMap<>();
    final Map<Book, Long> books = new HashMap<>();
    final List<Unmatched> suspense = new ArrayList<>();
    final List<String> events = new ArrayList<>();
    final Map<String, List<CreditorReference>> aliases = new HashMap<>();
    final Random random;
    Instant now = Instant.parse("2027-01-04T09:00:00Z");

    private final FeePlan fees;
    private long sequence;

    World(long seed, FeePlan.Rate rate) {
        random = new Random(seed);
        fees = new FeePlan(List.of(rate));
    }

    static Money euros(long minorUnits) {
        return new Money(minorUnits, EUR);
    }

    static BankEntry entry(long amount, String text) {
        return new BankEntry(
                DAY, euros(amount), null, null, text, PAYER.name(), PAYER.iban().value());
    }

    PaymentId create(long amount) {
        return create(amount, 0, OnLate.ACCEPT);
    }

    PaymentId create(long amount, long applicationFee, OnLate onLate) {
        return create(amount, applicationFee, onLate, ACCOUNT, false);
    }

    PaymentId create(long amount, long applicationFee, OnLate onLate, CollectionAccountId paidInto, boolean challenge) {
        now = now.plusSeconds(1);
        Details details = new Details(
                "Shop",
                RESELLER,
                applicationFee,
                new Details.Payee("Operator", PAYER.iban(), null),
                null,
                List.of(PaymentMethod.values()),
                List.of(),
                null,
                null,
                null,
                null,
                Map.of(),
                onLate,
                null,
                TraceParent.start(),
                challenge);
        Terms terms = new Terms(
                PaymentId.next(now),
                MERCHANT,
                Mode.SANDBOX,
                euros(amount),
                null,
                CreditorReference.random(random),
                paidInto,
                null,
                now.plus(Duration.ofDays(1)),
                now,
                null,
                details);
        payments.put(terms.id(), new Payment(terms, Progress.start(EUR)));
        return terms.id();
    }

    String reference(PaymentId id) {
        return payments.get(id).terms().transferReference().value();
    }

    void pay(PaymentId id, long amount) {
        post(entry(amount, reference(id)));
    }

    void post(BankEntry entry) {
        step(journal -> {
            Matcher matcher = new Matcher(journal, Mode.SANDBOX, ACCOUNT, List.of(), aliases);
            sequence++;
            entry.split().forEach(part -> matcher.post(part, sequence, LedgerAccount.BANK));
        });
    }

    Outbound refund(PaymentId id, Long amount) {
        step(journal -> Refunds.request(
                journal,
                id,
                amount,
                Order.Note.NONE,
                State.Route.to(PAYER),
                euros(balance(LedgerAccount.AVAILABLE, MERCHANT))));
        return lastOutbound();
    }

    Outbound payOut(Long amount) {
        step(journal -> Outgoing.payOut(
                journal,
                new Posting.About(Mode.SANDBOX, MERCHANT, null, null, TraceParent.start()),
                ACCOUNT,
                amount,
                euros(balance(LedgerAccount.AVAILABLE, MERCHANT)),
                PAYER));
        return lastOutbound();
    }

    void send(OutboundId id) {
        step(journal -> journal.put(journal.outbound(id).sent()));
    }

    Outbound lastOutbound() {
        return List.copyOf(outbounds.values()).get(outbounds.size() - 1);
    }

    /** What its owner has: credits less debits. */
    long balance(LedgerAccount account, Id owner) {
        return -books.getOrDefault(Book.of(account, owner), 0L);
    }

    long fees() {
        return -books.getOrDefault(Book.FEES, 0L);
    }

    void step(Consumer<Journal> rule) {
        now = now.plusSeconds(1);
        Journal journal = new Journal(now, random, account -> fees, payments.values(), outbounds.values());
        rule.accept(journal);
        journal.payments().forEach(payment -> payments.put(payment.id(), payment));
        journal.outbounds().forEach(outbound -> outbounds.put(outbound.id(), outbound));
        journal.paymentChanges().stream()
                .map(changed -> changed.change().event())
                .filter(Objects::nonNull)
                .forEach(events::add);
        suspense.addAll(journal.unmatched());
        for (Posting posting : journal.postings()) {
            assertThat(posting.entries().stream().mapToLong(Entry::amount).sum())
                    .isZero();
            posting.entries()
                    .forEach(entry -> books.merge(new Book(entry.account(), entry.owner()), entry.amount(), Long::sum));
        }
    }
}
