package dev.girolane.collections.books.rules;

import static dev.girolane.collections.books.rules.World.DAY;
import static dev.girolane.collections.books.rules.World.MERCHANT;
import static dev.girolane.collections.books.rules.World.PAYER;
import static dev.girolane.collections.books.rules.World.entry;
import static dev.girolane.collections.books.rules.World.euros;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.outbound.rules.Order;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.outbound.rules.State;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.events.account.FeePlan;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.events.outbound.OutboundStatus;
import dev.girolane.events.outbound.WaitingFor;
import dev.girolane.events.payment.FailureReason;
import dev.girolane.events.payment.OnLate;
import dev.girolane.web.problem.Problem;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** Payers, a merchant, an operator and a bank, all acting at random. The bank's entries reach the books late and in any order. */
final class History {
    final World world;
    long atBank;

    private final Random random;
    private final List<BankEntry> unread = new ArrayList<>();
    private final List<BankEntry> credits = new ArrayList<>();
    private final Set<OutboundId> decided = new HashSet<>();
    private final List<Outbound> paid = new ArrayList<>();
    private final Map<Unmatched, Assignment> assigned = new LinkedHashMap<>();

    History(long seed) {
        random = new Random(seed);
        world = new World(
                seed,
                new FeePlan.Rate(
                        null, random.nextInt(40), random.nextInt(400), random.nextInt(150), random.nextInt(10_001)));
    }

    void act() {
        try {
            switch (random.nextInt(20)) {
                case 0, 1 ->
                    world.create(
                            100L * (1 + random.nextInt(8)),
                            random.nextInt(30),
                            random.nextInt(4) == 0 ? OnLate.RETURN : OnLate.ACCEPT);
                case 2, 3, 4 -> any(world.payments.values()).ifPresent(this::pay);
                case 5 ->
                    take(credits)
                            .ifPresent(credit -> book(entry(-credit.amount().minorUnits(), credit.text())));
                case 6 ->
                    book(
                            random.nextBoolean()
                                    ? entry(random.nextInt(1_000) - 300, "no reference")
                                    : new BankEntry(
                                            DAY,
                                            euros(-1 - random.nextInt(50)),
                                            null,
                                            null,
                                            "charges",
                                            null,
                                            null,
                                            BankEntry.Kind.CHARGE_OR_INTEREST,
                                            List.of()));
                case 7, 8 -> any(world.payments.keySet()).ifPresent(id -> world.refund(id, someOrAll()));
                case 9 -> world.payOut(someOrAll());
                case 10 ->
                    any(world.payments.keySet()).ifPresent(id -> world.step(journal -> Receipts.cancel(journal, id)));
                case 11 ->
                    any(world.outbounds.keySet()).ifPresent(id -> world.step(journal -> Outgoing.cancel(journal, id)));
                case 12, 13 -> any(world.outbounds.values()).ifPresent(this::advance);
                case 14 ->
                    take(paid)
                            .ifPresent(back -> book(entry(
                                    Math.max(1, back.order().amount().minorUnits() - random.nextInt(30)),
                                    back.order().reference().value())));
                case 15 -> world.now = world.now.plus(Duration.ofHours(random.nextInt(20)));
                case 16 -> operate();
                default -> take(unread).ifPresent(world::post);
            }
        } catch (Problem refusal) {
            assertThat(refusal.status()).isIn(409, 422);
        }
    }

    /** Sends all that can be sent, and reads the statement to its end. */
    void rest() {
        for (int round = 0; round < 20; round++) {
            List.copyOf(world.outbounds.values()).forEach(this::advance);
            while (!unread.isEmpty()) {
                world.post(unread.remove(0));
            }
        }
    }

    private void pay(Payment payment) {
        BankEntry credit = entry(
                random.nextBoolean() ? payment.terms().amount().minorUnits() : 50L * (1 + random.nextInt(12)),
                world.reference(payment.id()));
        credits.add(credit);
        book(credit);
    }

    private void advance(Outbound outbound) {
        if (outbound.waitingFor() == WaitingFor.FUNDS) {
            world.step(journal ->
                    Outgoing.fund(journal, outbound.id(), euros(world.balance(LedgerAccount.AVAILABLE, MERCHANT))));
        } else if (outbound.status() == OutboundStatus.PENDING) {
            world.send(outbound.id());
        } else if (outbound.status() == OutboundStatus.SENT && decided.add(outbound.id())) {
            if (random.nextInt(5) == 0) {
                world.step(journal -> Outgoing.end(journal, outbound.id(), FailureReason.DECLINED));
            } else {
                paid.add(outbound);
                book(entry(
                        -outbound.order().amount().minorUnits(),
                        outbound.order().reference().value()));
            }
        }
    }

    private void operate() {
        Unmatched open = any(world.suspense).orElse(null);
        Payment payment = any(world.payments.values()).orElse(null);
        Unmatched closed = any(assigned.keySet()).orElse(null);
        if (closed != null && random.nextBoolean()) {
            world.step(journal -> assigned.get(closed).undo(journal, closed));
            assigned.remove(closed);
            world.suspense.add(closed);
        } else if (open != null && open.entry().amount().isPositive() && random.nextInt(4) == 0) {
            world.step(journal -> Refunds.ofUnmatched(journal, open, new AccountId("acct_operator")));
            world.suspense.remove(open);
        } else if (open != null && payment != null) {
            Assignment assignment = new Assignment(payment.id(), null, null, null, world.now);
            world.step(journal -> assignment.apply(journal, open));
            world.suspense.remove(open);
            assigned.put(open, assignment);
        } else if (payment != null) {
            world.step(journal ->
                    Refunds.requestOwed(journal, payment.id(), null, Order.Note.NONE, State.Route.to(PAYER)));
        }
    }

    private void book(BankEntry entry) {
        atBank += entry.amount().minorUnits();
        unread.add(entry);
    }

    private Long someOrAll() {
        return random.nextBoolean() ? null : Long.valueOf(1 + random.nextInt(400));
    }

    private <T> Optional<T> any(Collection<T> items) {
        return items.isEmpty()
                ? Optional.empty()
                : items.stream().skip(random.nextInt(items.size())).findFirst();
    }

    private <T> Optional<T> take(List<T> items) {
        return items.isEmpty() ? Optional.empty() : Optional.of(items.remove(random.nextInt(items.size())));
    }
}
