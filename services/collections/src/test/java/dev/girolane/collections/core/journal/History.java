package dev.girolane.collections.core.journal;

import static dev.girolane.collections.core.journal.World.MERCHANT;
import static dev.girolane.collections.core.journal.World.RESELLER;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.core.journal.OutsideBank.Line;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.OnLate;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.problem.Problem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** Honest and hostile parties, a clumsy operator and a bank, all acting at random. Entries reach the books late and in any order. */
final class History {
    static final long AUTO_RETURN_LIMIT = 400;

    final World world;
    final OutsideBank bank = new OutsideBank();

    /** The payments that the reseller made in order to pay them itself. */
    final Set<PaymentId> resellersOwn = new LinkedHashSet<>();

    final Set<OutboundId> approved = new HashSet<>();
    final Set<UnmatchedId> unassigned = new HashSet<>();

    /** For each party, what had rightly been sent to it when the books last learnt of one of its recalls. */
    final Map<Party, Long> sentBeforeRecall = new EnumMap<>(Party.class);

    /** What each payment lacked when the merchant last accepted it. */
    final Map<PaymentId, Long> forgiven = new HashMap<>();

    private final Random random;
    private final OldRule old;
    private final Set<OutboundId> decided = new HashSet<>();
    private final List<Outbound> returnable = new ArrayList<>();
    private final Map<PaymentId, Party> lastPayer = new HashMap<>();
    private boolean seriesEnded;

    History(long seed, OldRule old) {
        this.old = old;
        random = new Random(seed);
        int refundFee = random.nextBoolean() ? 0 : random.nextInt(150);
        world = new World(
                seed,
                new FeePlan.Rate(null, random.nextInt(40), random.nextInt(400), refundFee, random.nextInt(10_001)));
        world.autoReturnLimit = old == OldRule.NO_LIMIT_ON_RETURNS ? Long.MAX_VALUE : AUTO_RETURN_LIMIT;
    }

    void act() {
        try {
            switch (random.nextInt(24)) {
                case 0, 1, 2, 3 -> merchant();
                case 4, 5, 6 -> buyer(random.nextInt(3) == 0 ? Party.SECOND_BUYER : Party.BUYER);
                case 7, 8 -> buyer(Party.RECALLER);
                case 9 -> stranger();
                case 10, 11 -> reseller();
                case 12 -> thief();
                case 13, 14 -> operator();
                case 15 -> take(bank.recallable).ifPresent(credit -> bank.recall(credit, random.nextBoolean()));
                case 16 -> bankAndClock();
                case 17, 18 -> {
                    if (random.nextInt(3) == 0) {
                        payAsBatch();
                    }
                    List.copyOf(world.outbounds.keySet()).forEach(this::advance);
                }
                default -> take(bank.unread).ifPresent(this::read);
            }
        } catch (Problem refusal) {
            assertThat(refusal.status()).isIn(409, 422);
        }
    }

    /** Sends all that may be sent, and reads the statement to its end. */
    void rest() {
        for (int round = 0; round < 8; round++) {
            List.copyOf(world.outbounds.keySet()).forEach(this::advance);
            while (!bank.unread.isEmpty()) {
                read(bank.unread.remove(0));
            }
            world.suspense().forEach(this::assignToItsBatch);
        }
    }

    /** What has gone to the bank for a party, because somebody chose to send it or because it was small enough to go by itself. */
    long rightlySent(Party party) {
        return world.outbounds.values().stream()
                .filter(sent -> sent.isCommitted() && sent.route().destination().equals(party.account()))
                .filter(sent -> !sent.isUnasked() || sent.terms().amount().minorUnits() <= AUTO_RETURN_LIMIT)
                .mapToLong(sent -> sent.terms().amount().minorUnits())
                .sum();
    }

    static String number(Random random) {
        return "RE-" + (1_000 + random.nextInt(8));
    }

    /** The merchant gives a customer a payment, and the customer's credit is used or goes back. */
    void billACustomer() {
        CustomerId customer = world.directory.add("K-100" + random.nextInt(2), "Buyer");
        world.invoice(customer, number(random), round(8));
        try {
            any(world.entries.values().stream()
                            .filter(entry -> entry.customerCredit() > 0 && random.nextBoolean())
                            .toList())
                    .ifPresent(entry -> world.step(journal -> CustomerMoney.sendBack(journal, entry.id(), MERCHANT)));
        } catch (Problem refusal) {
            assertThat(refusal.code()).isEqualTo("may_be_reversed");
        }
        world.useCredit();
    }

    private void merchant() {
        switch (random.nextInt(12)) {
            case 0, 1, 2 ->
                world.create(round(8), random.nextInt(30), random.nextInt(4) == 0 ? OnLate.RETURN : OnLate.ACCEPT);
            case 3 -> world.createCycle(round(3));
            case 4, 5 -> ordinary().ifPresent(this::refund);
            case 6 -> world.payOut(someOrAll());
            case 7 -> ordinary().ifPresent(id -> world.step(journal -> Receipts.cancel(journal, id)));
            case 8 -> ordinary().ifPresent(id -> world.refundOwed(id, null));
            case 9, 10 -> partlyPaid().or(this::ordinary).ifPresent(this::accept);
            default -> bank.recallable.add(bank.book(Party.MERCHANT, Party.MERCHANT.entry(round(5), world.topUp)));
        }
    }

    private void accept(PaymentId id) {
        Payment before = world.payment(id);
        world.accept(id);
        if (!before.hasSettled()) {
            forgiven.put(
                    id, before.terms().amount().minus(before.funds().credited()).minorUnits());
        }
    }

    private void refund(PaymentId id) {
        if (old == OldRule.REFUND_TO_LAST_PAYER && lastPayer.containsKey(id)) {
            Outbound refund = world.refund(
                    id, someOrAll(), OutboundTerms.Note.NONE, lastPayer.get(id).account());
            world.step(journal -> journal.put(refund.state().funded() ? refund.sent() : refund));
        } else {
            world.refund(id, someOrAll());
        }
    }

    private void buyer(Party buyer) {
        PaymentId id = ordinary().orElseGet(() -> world.create(round(8)));
        long amount = world.payment(id).terms().amount().minorUnits();
        BankEntry credit = switch (random.nextInt(10)) {
            case 0 -> buyer.entry(round(6), "no reference " + random.nextInt(3));
            case 1 -> buyer.entry(round(6), world.standingOrder);
            case 2 -> {
                PaymentId other = ordinary().orElseThrow();
                yield buyer.entry(
                        amount + world.payment(other).terms().amount().minorUnits(),
                        world.reference(id) + " " + world.reference(other));
            }
            case 3, 4, 5 -> buyer.entry(50L * (1 + random.nextInt(30)), world.reference(id));
            default -> buyer.entry(amount, world.reference(id));
        };
        lastPayer.put(id, buyer);
        Line line = bank.book(buyer, credit);
        if (buyer == Party.RECALLER) {
            bank.recallable.add(line);
        }
    }

    private void stranger() {
        Outbound quoted = any(world.outbounds.values().stream()
                        .filter(sent -> sent.terms().amount().minorUnits() > 2)
                        .toList())
                .orElse(null);
        PaymentId payment = ordinary().orElse(null);
        int choice = random.nextInt(3);
        if (choice == 0 && quoted != null) {
            // Even the refund's own receiver cannot end it with a cent.
            Party sender = random.nextBoolean()
                    ? Party.STRANGER
                    : Party.of(quoted.route().destination());
            bank.recallable.add(
                    bank.book(sender, sender.entry(1, quoted.terms().reference().value())));
        } else if (choice == 1 && payment != null) {
            lastPayer.put(payment, Party.STRANGER);
            bank.recallable.add(bank.book(Party.STRANGER, Party.STRANGER.entry(1, world.reference(payment))));
        } else {
            bank.recallable.add(bank.book(Party.STRANGER, Party.STRANGER.entry(1, world.inventedReference())));
        }
    }

    private void reseller() {
        switch (random.nextInt(4)) {
            case 0 -> {
                long amount = round(8);
                PaymentId id = world.create(amount, amount, OnLate.ACCEPT);
                resellersOwn.add(id);
                Line credit = bank.book(Party.RESELLER, Party.RESELLER.entry(amount, world.reference(id)));
                if (random.nextInt(3) == 0) {
                    bank.recallable.add(credit);
                }
            }
            case 1 -> world.payOut(RESELLER, null);
            default -> any(resellersOwn).ifPresent(this::refundOwn);
        }
    }

    private void refundOwn(PaymentId id) {
        long before = world.available(RESELLER);
        world.refundAsReseller(id, someOrAll());
        if (old == OldRule.RESELLER_KEEPS_ITS_FEE) {
            charge(id, before - world.available(RESELLER), Book.of(LedgerAccount.AVAILABLE, RESELLER));
        }
    }

    private void thief() {
        Destination own = Party.THIEF.account();
        switch (random.nextInt(3)) {
            case 0 -> ordinary().ifPresent(id -> world.refund(id, someOrAll(), OutboundTerms.Note.NONE, own));
            case 1 -> ordinary().ifPresent(id -> world.refundOwed(id, own));
            default ->
                any(world.outbounds.keySet()).ifPresent(id -> world.step(journal -> OutboundRules.cancel(journal, id)));
        }
    }

    private void operator() {
        Unmatched open = any(world.suspense()).orElse(null);
        PaymentId payment = ordinary().orElse(null);
        int choice = random.nextInt(9);
        if (choice < 2) {
            any(world.entries.values().stream()
                            .filter(entry -> entry.assignment() != null && !wasReversedAtOnce(entry))
                            .toList())
                    .ifPresent(entry -> {
                        world.unassign(entry);
                        unassigned.add(entry.id());
                    });
        } else if (choice == 2) {
            any(world.outbounds.values().stream()
                            .filter(sent -> !sent.route().approval().needed().isEmpty())
                            .toList())
                    .ifPresent(waiting -> {
                        world.approve(waiting.id());
                        approved.add(waiting.id());
                    });
        } else if (open != null && !BatchEntries.namedIn(open.entry()).isEmpty()) {
            assignToItsBatch(open);
        } else if (open != null && choice < 5) {
            world.sendBack(open);
        } else if (open != null && payment != null && choice == 5 && open.credit() != null) {
            long part = 1L + random.nextInt((int) open.open().minorUnits());
            world.assign(open, Assignment.among(List.of(new Assignment.Part(payment, part)), world.now));
        } else if (open != null && choice == 6 && open.credit() != null) {
            world.assign(
                    open,
                    Assignment.at(world.now)
                            .ledgerAccount(LedgerAccount.AVAILABLE)
                            .accountId(MERCHANT)
                            .build());
        } else if (open != null && payment != null && !isRecall(open)) {
            world.assign(open, Assignment.to(payment, world.now));
        }
    }

    /** Booking a real recall against the wrong credit would be the operator giving money away, which it has the right to do. */
    private static boolean isRecall(Unmatched entry) {
        return entry.credit() == null && entry.entry().counterpartyIban() != null;
    }

    /** Undoing a real recall that the books matched by themselves would be giving money away too. */
    private static boolean wasReversedAtOnce(Unmatched entry) {
        return isRecall(entry) && entry.assignment().assignedAt().equals(entry.createdAt());
    }

    private void bankAndClock() {
        switch (random.nextInt(8)) {
            case 0 ->
                bank.book(
                        null,
                        new BankEntry(
                                World.DAY, World.euros(-1 - random.nextInt(300)), null, null, "rent", null, null));
            case 1 ->
                bank.book(
                        null,
                        new BankEntry(
                                World.DAY,
                                World.euros(-1 - random.nextInt(50)),
                                null,
                                null,
                                "charges",
                                null,
                                null,
                                BankEntry.Kind.CHARGE_OR_INTEREST,
                                List.of()));
            case 2, 3, 4 -> take(returnable).ifPresent(this::giveBack);
            case 5 -> world.now = world.now.plus(Duration.ofHours(random.nextInt(20)));
            case 6 -> world.suspended = !world.suspended && random.nextBoolean();
            default -> seriesEnded = random.nextBoolean();
        }
        world.continueSeries(seriesEnded);
    }

    private void giveBack(Outbound sent) {
        Party receiver = Party.of(sent.route().destination());
        long amount = sent.terms().amount().minorUnits();
        long back = amount - random.nextInt((int) Math.min(30, amount / 2 + 1));
        String reference = sent.terms().reference().value();
        bank.returned.add(sent.id());
        Line line = bank.book(
                receiver, random.nextBoolean() ? receiver.marked(back, reference) : receiver.entry(back, reference));
        // The banks on the way keep the difference.
        bank.gained.merge(receiver, back - amount, Long::sum);
        if (receiver == Party.RECALLER) {
            bank.recallable.add(line);
        }
    }

    private void advance(OutboundId id) {
        Outbound outbound = world.outbounds.get(id);
        if (outbound.status() == OutboundStatus.PENDING) {
            world.tryToSend(id);
        } else if (outbound.status() == OutboundStatus.SENT && decided.add(id)) {
            if (random.nextInt(6) == 0) {
                world.step(journal -> OutboundRules.end(journal, id, FailureReason.DECLINED));
                return;
            }
            Party receiver = Party.of(outbound.route().destination());
            bank.paid.add(id);
            returnable.add(outbound);
            bank.book(
                    receiver,
                    receiver.entry(
                            -outbound.terms().amount().minorUnits(),
                            outbound.terms().reference().value()));
        }
    }

    /** The bank refuses some of what it has been sent, and books the rest as one debit. */
    private void payAsBatch() {
        List<Outbound> items = world.outbounds.values().stream()
                .filter(sent -> sent.status() == OutboundStatus.SENT && !decided.contains(sent.id()))
                .toList();
        BatchId batch = world.batch(items.stream().map(Outbound::id).toList());
        long sum = 0;
        for (Outbound item : items) {
            decided.add(item.id());
            if (random.nextInt(6) == 0) {
                world.step(journal -> OutboundRules.end(journal, item.id(), FailureReason.DECLINED));
            } else {
                long amount = item.terms().amount().minorUnits();
                sum += amount;
                bank.paid.add(item.id());
                bank.gained.merge(Party.of(item.route().destination()), amount, Long::sum);
                returnable.add(item);
            }
        }
        if (sum > 0) {
            bank.book(null, World.ofBatch(-sum, batch, BankEntry.Kind.TRANSFER));
        }
    }

    private void assignToItsBatch(Unmatched open) {
        BatchEntries.namedIn(open.entry()).forEach(batch -> world.assign(open, Assignment.to(batch, world.now)));
    }

    private void read(Line line) {
        if (line.recalls != null) {
            sentBeforeRecall.put(line.party, rightlySent(line.party));
        }
        long operators = world.balance(LedgerAccount.OPERATOR_FUNDS, World.ACCOUNT);
        world.post(asRead(line));
        if (old == OldRule.TEXT_MAKES_AN_ENTRY && line.party == Party.STRANGER) {
            world.post(Party.STRANGER.entry(500_000, line.entry.text()));
        }
        if (old == OldRule.MERCHANT_BEARS_A_RECALLED_EXCESS && line.recalls != null) {

            long loss = operators - world.balance(LedgerAccount.OPERATOR_FUNDS, World.ACCOUNT);
            named(line).ifPresent(id -> charge(id, loss, Book.of(LedgerAccount.OPERATOR_FUNDS, World.ACCOUNT)));
        }
    }

    /** An old rule is put back by showing the books an entry that makes today's rules do what it did. */
    private BankEntry asRead(Line line) {
        BankEntry entry = line.entry;
        long amount = entry.amount().minorUnits();
        boolean namesOurs = CreditorReference.findIn(entry.text()).stream()
                .anyMatch(one -> one.isFor(CreditorReference.Use.OUTGOING));
        if (old == OldRule.REFERENCE_MAKES_A_RETURN && amount > 0 && namesOurs) {
            return line.party.marked(amount, entry.text());
        }
        if (old == OldRule.REFERENCE_STOPS_SENDING && line.recalls != null && namesOurs) {
            return line.party.entry(amount, world.inventedReference());
        }
        if (old == OldRule.REVERSAL_NEEDS_A_PAYMENT
                && line.recalls != null
                && named(line).isEmpty()) {
            return new BankEntry(World.DAY, entry.amount(), null, null, "a debit", null, null);
        }
        return entry;
    }

    private Optional<PaymentId> named(Line line) {
        return world.payments.keySet().stream()
                .filter(id -> line.entry.text().equals(world.reference(id)))
                .findFirst();
    }

    private void charge(PaymentId id, long amount, Book gainer) {
        world.step(journal -> journal.post(world.payment(id)
                .posting("old_rule", null)
                .move(World.euros(amount), Book.of(LedgerAccount.AVAILABLE, MERCHANT), gainer, Purpose.REVERSAL)));
    }

    /** One of the latest few, so that several things happen to each. */
    private Optional<PaymentId> ordinary() {
        List<PaymentId> all = world.payments.keySet().stream()
                .filter(id -> !resellersOwn.contains(id))
                .toList();
        return any(all.subList(Math.max(0, all.size() - 4), all.size()));
    }

    private Optional<PaymentId> partlyPaid() {
        return any(world.payments.values().stream()
                .filter(payment ->
                        !payment.hasSettled() && payment.funds().credited().isPositive())
                .map(Payment::id)
                .toList());
    }

    private long round(int most) {
        return 100L * (1 + random.nextInt(most));
    }

    private Long someOrAll() {
        return random.nextBoolean() ? null : Long.valueOf(1 + random.nextInt(400));
    }

    private <T> Optional<T> any(Collection<T> items) {
        return items.isEmpty()
                ? Optional.empty()
                : items.stream().skip(random.nextInt(items.size())).findFirst();
    }

    /** Usually the oldest. */
    private <T> Optional<T> take(List<T> items) {
        return items.isEmpty()
                ? Optional.empty()
                : Optional.of(items.remove(random.nextInt(4) == 0 ? random.nextInt(items.size()) : 0));
    }
}
