package dev.girolane.collections.core.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.core.credit.AccountPolicy;
import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Allocations;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.debit.DebitTerms;
import dev.girolane.collections.core.debit.DebitTermsBuilder;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.collections.core.payment.Changed;
import dev.girolane.collections.core.payment.DueDates;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.core.payment.PaymentDetailsBuilder;
import dev.girolane.collections.core.payment.PaymentMethods;
import dev.girolane.collections.core.payment.PaymentTerms;
import dev.girolane.collections.core.payment.PaymentTermsBuilder;
import dev.girolane.collections.core.payment.StandingReference;
import dev.girolane.collections.core.payout.PayoutPlan;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.Id;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.LedgerTransactionView;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.money.CreditorId;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** One merchant's books in memory. Each step is a transaction: a refusal leaves nothing behind. */
final class World {
    static final Currency EUR = Currency.getInstance("EUR");
    static final LocalDate DAY = LocalDate.of(2027, 1, 4);
    static final AccountId MERCHANT = new AccountId("acct_merchant");
    static final AccountId RESELLER = new AccountId("acct_reseller");
    static final AccountId OPERATOR = new AccountId("acct_operator");
    static final CollectionAccountId ACCOUNT = new CollectionAccountId("coll_main");
    static final SeriesId SERIES = new SeriesId("ser_monthly");
    static final Destination PAYER = Party.BUYER.account();

    final Map<PaymentId, Payment> payments = new LinkedHashMap<>();
    final Map<OutboundId, Outbound> outbounds = new LinkedHashMap<>();
    final Map<UnmatchedId, Unmatched> entries = new LinkedHashMap<>();
    final Map<Book, Long> books = new HashMap<>();
    final List<Posting> postings = new ArrayList<>();
    final List<String> events = new ArrayList<>();
    final Map<String, List<CreditorReference>> aliases = new HashMap<>();

    /** Each payment as its latest event told it. */
    final Map<PaymentId, Payment> announced = new HashMap<>();

    /** By sequence, without those that are withdrawn. */
    final Map<Long, BankEntry> posted = new LinkedHashMap<>();

    final Random random;
    final AccountId merchant;
    final CollectionAccountId bankAccount;
    final Directory directory = new Directory();
    final String topUp;
    final String standingOrder;
    Instant now = Instant.parse("2027-01-04T09:00:00Z");
    long autoReturnLimit = 100_000;
    boolean proved = true;
    long tolerance;
    /** Another tenant, whose objects each journal holds too, as if everything that a text names had been locked. */
    World neighbour;

    boolean suspended;
    boolean stopped;

    private final Map<Slot, Allocation> allocations = new LinkedHashMap<>();
    private final Map<OutboundId, Long> refundFeesBefore = new HashMap<>();
    private final List<StandingReference> standing;
    private final FeePlan fees;
    private long refundFees;
    private long sequence;

    private record Slot(CreditId credit, Place place) {}

    World(long seed, FeePlan.Rate rate) {
        this(seed, rate, MERCHANT, ACCOUNT);
    }

    /** A merchant who is paid into its own account. */
    static World own(long seed, FeePlan.Rate rate) {
        return new World(seed, rate, new AccountId("acct_owner"), new CollectionAccountId("coll_own"));
    }

    private World(long seed, FeePlan.Rate rate, AccountId merchant, CollectionAccountId bankAccount) {
        this.merchant = merchant;
        this.bankAccount = bankAccount;
        random = new Random(seed);
        fees = new FeePlan(List.of(rate));
        standing = List.of(standing(null), standing(SERIES));
        topUp = standing.get(0).reference().value();
        standingOrder = standing.get(1).reference().value();
    }

    static World free() {
        return new World(1, new FeePlan.Rate(null, 0, 0, 0, 0));
    }

    static Money euros(long minorUnits) {
        return new Money(minorUnits, EUR);
    }

    static BankEntry entry(long amount, String text) {
        return Party.BUYER.entry(amount, text);
    }

    PaymentId create(long amount) {
        return create(amount, 0, OnLate.ACCEPT);
    }

    PaymentId create(long amount, long applicationFee, OnLate onLate) {
        return create(amount, applicationFee, onLate, bankAccount, false);
    }

    PaymentId create(long amount, long applicationFee, OnLate onLate, CollectionAccountId paidInto, boolean challenge) {
        return create(amount, details(applicationFee, onLate, challenge), paidInto, null);
    }

    /** @param customer may be null */
    PaymentId invoice(CustomerId customer, String number, long amount) {
        Payment plain = payment(create(amount, amount / 50, OnLate.ACCEPT));
        Payment invoice = new Payment(
                PaymentTermsBuilder.from(plain.terms())
                        .customerId(customer)
                        .reference(number)
                        .dueDate(DAY)
                        .build(),
                plain.progress());
        payments.put(invoice.id(), invoice);
        announced.put(invoice.id(), invoice);
        return invoice.id();
    }

    /** A bill that is collected by direct debit, and tried once more if the money is lacking. */
    PaymentId debited(CustomerId customer, String mandate, long amount) {
        DebitTerms debit = DebitTermsBuilder.debitTerms()
                .mandate(new MandateId(mandate))
                .mandateReference(mandate)
                .creditorId(CreditorId.FOR_TESTS)
                .scheme(DebitScheme.CORE)
                .firstDay(DAY)
                .noticeDays(2)
                .retries(1)
                .retryAfterDays(1)
                .fallback(List.of(PaymentMethod.BANK_TRANSFER))
                .build();
        Payment plain = payment(invoice(customer, null, amount));
        Payment bill = Payment.start(PaymentTermsBuilder.from(plain.terms())
                .expiresAt(DueDates.usualExpiry(DAY, now))
                .details(PaymentDetailsBuilder.from(plain.details())
                        .methods(List.of(PaymentMethod.DIRECT_DEBIT))
                        .debit(debit)
                        .build())
                .build());
        payments.put(bill.id(), bill);
        announced.put(bill.id(), bill);
        return bill.id();
    }

    long creditOf(CustomerId customer) {
        return entries.values().stream()
                .filter(entry -> customer.equals(entry.customer()))
                .mapToLong(Unmatched::customerCredit)
                .sum();
    }

    void useCredit() {
        List.copyOf(entries.values()).stream()
                .filter(entry -> entry.customerCredit() > 0)
                .forEach(entry -> step(journal -> CustomerMoney.useCredit(journal, entry.id())));
    }

    Unmatched lastEntry() {
        return List.copyOf(entries.values()).get(entries.size() - 1);
    }

    private AccountId owner() {
        return bankAccount.equals(ACCOUNT) ? null : merchant;
    }

    PaymentId createCycle(long amount) {
        return create(amount, details(0, OnLate.ACCEPT, false), bankAccount, SERIES);
    }

    Payment payment(PaymentId id) {
        return payments.get(id);
    }

    String reference(PaymentId id) {
        return payments.get(id).terms().transferReference().value();
    }

    String inventedReference() {
        return CreditorReference.random(random, CreditorReference.Use.OUTGOING).value();
    }

    long pay(PaymentId id, long amount) {
        return pay(Party.BUYER, id, amount);
    }

    long pay(Party payer, PaymentId id, long amount) {
        return post(payer.entry(amount, reference(id)));
    }

    /** Answers its sequence. */
    long post(BankEntry entry) {
        step(journal -> {
            Matcher matcher = new Matcher(
                    journal,
                    Mode.SANDBOX,
                    bankAccount,
                    owner() == null ? standing : List.of(),
                    aliases,
                    directory.receivables(payments.values()));
            sequence++;
            entry.split().forEach(part -> matcher.post(part, sequence, LedgerAccount.BANK));
        });
        posted.put(sequence, entry);
        return sequence;
    }

    /** Answers the entry. */
    BankEntry withdraw(long place) {
        BankEntry entry = posted.remove(place);
        step(journal -> new Withdrawals(journal, Mode.SANDBOX, bankAccount).withdraw(place, entry));
        return entry;
    }

    Payment accept(PaymentId id) {
        step(journal -> WriteOffs.accept(journal, id, null));
        return payment(id);
    }

    Outbound refund(PaymentId id, Long amount) {
        return refund(id, amount, OutboundTerms.Note.NONE, null);
    }

    Outbound refundAsReseller(PaymentId id, Long amount) {
        return refund(id, amount, new OutboundTerms.Note(null, Map.of(), RESELLER), null);
    }

    Outbound refund(PaymentId id, Long amount, OutboundTerms.Note note, Destination to) {
        step(journal -> Refunds.request(journal, id, amount, note, route(journal, id, to, false), balances()));
        return lastOutbound();
    }

    Outbound refundOwed(PaymentId id, Destination to) {
        step(journal -> Refunds.requestOwed(journal, id, null, OutboundTerms.Note.NONE, route(journal, id, to, true)));
        return lastOutbound();
    }

    Outbound payOut(Long amount) {
        return payOut(MERCHANT, amount);
    }

    Outbound payOut(AccountId account, Long amount) {
        Money all = euros(balance(LedgerAccount.AVAILABLE, account));
        Money planned = PayoutPlan.of(amount, all, List.of(new PayoutPlan.Holding(bankAccount, all, all)))
                .get(0)
                .amount();
        Posting.About about = new Posting.About(Mode.SANDBOX, account, null, null, "");
        step(journal -> OutboundRules.payOut(journal, about, bankAccount, planned, payoutAccount(account)));
        return lastOutbound();
    }

    /** Takes an unsent one to the gate, which must let it through. */
    void send(OutboundId id) {
        assertThat(tryToSend(id).status()).isEqualTo(OutboundStatus.SENT);
    }

    /** Takes an unsent one as far as the balances and the gate let it go. */
    Outbound tryToSend(OutboundId id) {
        step(journal -> OutboundRules.fund(journal, id, balances()));
        step(journal -> {
            Outbound outbound = journal.outbound(id);
            if (outbound.isUnsent() && outbound.state().funded()) {
                Gate.Verdict verdict = Gate.check(journal, outbound, circumstances(outbound));
                Outbound ruled = Gate.enforce(journal, outbound, verdict);
                journal.put(verdict instanceof Gate.Pass ? ruled.sent() : ruled);
            }
        });
        return outbounds.get(id);
    }

    /** Sends it, and books its debit. */
    Outbound complete(Outbound outbound) {
        send(outbound.id());
        post(Party.of(outbound.route().destination())
                .entry(
                        -outbound.terms().amount().minorUnits(),
                        outbound.terms().reference().value()));
        return outbounds.get(outbound.id());
    }

    /** Puts some that have been sent into one batch. */
    BatchId batch(List<OutboundId> items) {
        BatchId batch = BatchId.next(now);
        step(journal -> items.stream()
                .map(journal::outbound)
                .forEach(item -> journal.put(item.routed(item.route().in(batch)))));
        return batch;
    }

    /** As a bank shows a whole batch: with no other party, and with the id that the file gave it. */
    static BankEntry ofBatch(long amount, BatchId batch, BankEntry.Kind kind) {
        String text = "SAMMLER KREF+" + batch.value().replace('_', '-').toUpperCase(Locale.ROOT);
        return new BankEntry(DAY, euros(amount), null, null, text, null, null, kind, List.of());
    }

    void approve(OutboundId id) {
        step(journal -> WaitingRefunds.approve(journal, id));
    }

    void assign(Unmatched entry, Assignment assignment) {
        step(journal -> Suspense.assign(journal, entry.id(), assignment));
    }

    void unassign(Unmatched entry) {
        step(journal -> Suspense.unassign(journal, entry.id()));
    }

    void sendBack(Unmatched entry) {
        step(journal -> Suspense.sendBack(journal, entry.id(), OPERATOR));
    }

    void continueSeries(boolean ended) {
        suspense().forEach(entry -> step(journal -> Suspense.continueSeries(journal, entry.id(), MERCHANT, ended)));
    }

    Outbound lastOutbound() {
        return List.copyOf(outbounds.values()).get(outbounds.size() - 1);
    }

    /** The open entries. */
    List<Unmatched> suspense() {
        return entries.values().stream()
                .filter(entry -> entry.status() == Unmatched.Status.OPEN)
                .toList();
    }

    Allocations allocations() {
        return new Allocations(allocations.values());
    }

    /** What its owner has: credits less debits. */
    long balance(LedgerAccount account, Id owner) {
        return -books.getOrDefault(Book.of(account, owner), 0L);
    }

    long available(AccountId owner) {
        return balance(LedgerAccount.AVAILABLE, owner);
    }

    long fees() {
        return -books.getOrDefault(Book.FEES, 0L);
    }

    void step(Consumer<Journal> rule) {
        now = now.plusSeconds(1);
        AccountPolicy policy = new AccountPolicy(
                autoReturnLimit, proved ? Long.MAX_VALUE : 0, DAY, proved ? Long.MAX_VALUE : 0, owner(), tolerance);
        Map<CollectionAccountId, AccountPolicy> policies =
                new HashMap<>(Map.of(ACCOUNT, new AccountPolicy(0, 0, DAY, 0, null, 0)));
        policies.put(bankAccount, policy);
        Journal journal = new Journal(
                now,
                random,
                account -> fees,
                new Journal.Rows(
                        withNeighbours(world -> world.payments),
                        withNeighbours(world -> world.outbounds),
                        withNeighbours(world -> world.allocations),
                        entries.values(),
                        policies));
        rule.accept(journal);
        journal.close();
        directory.learn(journal.lessons());
        journal.paymentChanges()
                .forEach(changed ->
                        payments.put(changed.before().id(), changed.change().payment()));
        journal.outboundChanges()
                .forEach(change -> outbounds.put(change.outbound().id(), change.outbound()));
        outbounds.values().forEach(outbound -> refundFeesBefore.putIfAbsent(outbound.id(), refundFees));
        journal.entryChanges().forEach(entry -> entries.put(entry.id(), entry));
        journal.allocations()
                .changed()
                .forEach(one -> allocations.put(new Slot(one.credit().id(), one.place()), one));
        journal.paymentChanges().stream()
                .map(Changed::change)
                .filter(change -> change.event() != null)
                .forEach(change -> {
                    events.add(change.event().wireName());
                    Payment before = announced.put(change.payment().id(), change.payment());
                    assertThat(change.payment().progress().version())
                            .isEqualTo(before.progress().version() + 1);
                });
        journal.postings().forEach(this::book);
    }

    private <T> Collection<T> withNeighbours(Function<World, Map<?, T>> rows) {
        return neighbour == null
                ? rows.apply(this).values()
                : Stream.concat(rows.apply(this).values().stream(), rows.apply(neighbour).values().stream())
                        .toList();
    }

    private void book(Posting posting) {
        postings.add(posting);
        for (LedgerTransactionView.Entry entry : posting.entries()) {
            books.merge(new Book(entry.account(), entry.owner()), entry.amount(), Long::sum);
            if (entry.account() == LedgerAccount.AVAILABLE
                    && entry.purpose() == Purpose.FEE
                    && posting.about().outbound() != null) {
                refundFees += entry.amount();
            }
        }
    }

    private Balances balances() {
        return new Balances(euros(available(MERCHANT)), euros(available(RESELLER)));
    }

    private Gate.Circumstances circumstances(Outbound outbound) {
        AccountId account = outbound.terms().account();
        AccountStatus status = suspended && account.equals(MERCHANT) ? AccountStatus.SUSPENDED : AccountStatus.ACTIVE;
        Destination own = payoutAccount(account);
        AccountTerms terms = new AccountTerms(
                new AccountView(account, 1, 1, AccountType.MERCHANT, "Shop", null, status, KybStatus.APPROVED, 1, now),
                fees,
                AccountTerms.PayoutSchedule.MANUAL,
                List.of(),
                List.of(new AccountTerms.PayoutAccount(EUR, own.iban(), null, own.name(), true)),
                AccountTerms.FundsDestination.PLATFORM,
                List.of());
        long feesSince = account.equals(MERCHANT) ? refundFees - refundFeesBefore.get(outbound.id()) : 0;
        return new Gate.Circumstances(
                outbound.terms().source() == LedgerAccount.SUSPENSE ? null : terms,
                euros(available(account)),
                euros(feesSince).atLeastZero(),
                stopped,
                0,
                suspense());
    }

    private static Destination payoutAccount(AccountId account) {
        return (account.equals(RESELLER) ? Party.RESELLER : Party.MERCHANT).account();
    }

    private static OutboundState.Route route(Journal journal, PaymentId id, Destination to, boolean owed) {
        return OutboundState.Route.to(to != null ? to : Refunds.usualDestination(journal.allocations(), id, owed));
    }

    private StandingReference standing(SeriesId series) {
        return new StandingReference(
                CreditorReference.random(random, CreditorReference.Use.STANDING),
                merchant,
                Mode.SANDBOX,
                EUR,
                bankAccount,
                series,
                now,
                null);
    }

    private PaymentDetails details(long applicationFee, OnLate onLate, boolean challenge) {
        return PaymentDetailsBuilder.paymentDetails()
                .merchantName("Shop")
                .applicationFee(applicationFee)
                .payee(new PaymentDetails.Payee("Operator", PAYER.iban(), null))
                .methods(PaymentMethods.without(method -> false))
                .items(List.of())
                .metadata(Map.of())
                .onLate(onLate)
                .traceparent("")
                .challenge(challenge)
                .reseller(RESELLER)
                .accountOwner(owner())
                .build();
    }

    private PaymentId create(long amount, PaymentDetails details, CollectionAccountId paidInto, SeriesId series) {
        now = now.plusSeconds(1);
        PaymentTerms terms = PaymentTermsBuilder.paymentTerms()
                .id(PaymentId.next(now))
                .account(merchant)
                .mode(Mode.SANDBOX)
                .amount(euros(amount))
                .transferReference(CreditorReference.random(random))
                .collectionAccount(paidInto)
                .expiresAt(now.plus(Duration.ofDays(1)))
                .createdAt(now)
                .details(details)
                .series(series)
                .build();
        payments.put(terms.id(), Payment.start(terms));
        announced.put(terms.id(), payments.get(terms.id()));
        return terms.id();
    }
}
