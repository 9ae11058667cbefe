package dev.girolane.collections.core.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.account.FeePlan;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.web.problem.Problem;
import java.time.Duration;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** A merchant who writes its own account's statement, with whatever it has seen of another tenant's, and does all that an owner can. */
final class Forger {
    private static final Set<LedgerAccount> REAL_MONEY =
            EnumSet.of(LedgerAccount.AVAILABLE, LedgerAccount.HELD, LedgerAccount.FEES, LedgerAccount.OPERATOR_FUNDS);

    final World world;

    private final World victim;
    private final Random random;
    private final List<CustomerId> customers;

    Forger(long seed, World victim) {
        this.victim = victim;
        random = new Random(seed);
        world = World.own(~seed, new FeePlan.Rate(null, 20, 100, 30, 5_000));
        world.neighbour = victim;
        world.tolerance = random.nextInt(3) * 60L;
        // Its clock stays behind, so that none of the victim's payments expires in its journals.
        world.now = victim.now.minus(Duration.ofDays(1));
        customers = List.of(world.directory.add("K-1001", "Buyer"), world.directory.add("K-1002", "Second Buyer"));
    }

    void act() {
        try {
            switch (random.nextInt(12)) {
                case 0, 1 ->
                    world.invoice(random.nextInt(3) == 0 ? null : any(customers).orElseThrow(), number(), amount());
                case 2, 3, 4, 5 -> world.post(party().entry(amount(), text()));
                case 6 ->
                    any(world.posted.values())
                            .map(earlier -> Party.valueOf(earlier.counterpartyName())
                                    .marked(-earlier.amount().minorUnits(), earlier.text()))
                            .ifPresent(world::post);
                case 7 -> any(world.posted.keySet()).ifPresent(world::withdraw);
                case 8 -> any(world.suspense()).ifPresent(entry -> world.assign(entry, assignment()));
                case 9 -> any(world.entries.values()).ifPresent(this::undoOrSendBack);
                case 10 -> any(world.payments.keySet()).ifPresent(this::refundOrCancel);
                default -> sendAndUseCredit();
            }
        } catch (Problem refusal) {
            assertThat(refusal.status()).isIn(409, 422);
        }
    }

    /** No book of real money has moved, nothing of the victim's has changed, and its own books add up. */
    void assertHarmless() {
        assertThat(world.books.keySet())
                .noneMatch(book ->
                        REAL_MONEY.contains(book.account()) || book.owner().equals(World.ACCOUNT.value()));
        assertThat(world.payments.values())
                .allMatch(payment -> payment.terms().account().equals(world.merchant));
        assertThat(world.outbounds.values())
                .allMatch(refund -> refund.terms().collectionAccount().equals(world.bankAccount));
        assertThat(-world.balance(LedgerAccount.BANK, world.bankAccount))
                .isEqualTo(world.posted.values().stream()
                        .mapToLong(entry -> entry.amount().minorUnits())
                        .sum());
        assertThat(world.balance(LedgerAccount.CUSTOMER_CREDIT, world.bankAccount))
                .isEqualTo(customers.stream().mapToLong(world::creditOf).sum());
        assertThat(world.balance(LedgerAccount.SUSPENSE, world.bankAccount))
                .isEqualTo(world.suspense().stream()
                        .mapToLong(entry -> entry.open().minorUnits())
                        .sum());
        assertThat(world.books.entrySet().stream()
                        .filter(book -> book.getKey().account() == LedgerAccount.FEES_UNPAID)
                        .mapToLong(Map.Entry::getValue)
                        .sum())
                .isEqualTo(world.balance(LedgerAccount.FEES_OWED, world.merchant))
                .isNotPositive();
    }

    private String text() {
        Optional<String> text = switch (random.nextInt(8)) {
            case 0 -> any(victim.payments.keySet()).map(victim::reference);
            case 1 ->
                any(victim.outbounds.values())
                        .map(sent -> sent.terms().reference().value());
            case 2 -> any(List.of(victim.topUp, victim.standingOrder, ""));
            case 3 -> any(customers).map(CustomerId::value);
            case 4, 5 -> any(world.payments.keySet()).map(world::reference);
            default -> Optional.empty();
        };
        return text.orElseGet(this::number);
    }

    private Assignment assignment() {
        AssignmentBuilder builder = Assignment.at(world.now);
        return switch (random.nextInt(6)) {
            case 0 ->
                builder.ledgerAccount(LedgerAccount.AVAILABLE)
                        .accountId(world.merchant)
                        .build();
            case 1 ->
                builder.ledgerAccount(random.nextBoolean() ? LedgerAccount.FEES : LedgerAccount.OWN_FUNDS)
                        .build();
            case 2 -> builder.customerId(any(customers).orElseThrow()).build();
            default ->
                any((random.nextBoolean() ? victim : world).payments.keySet())
                        .map(id -> Assignment.to(id, world.now))
                        .or(() -> any(victim.outbounds.keySet()).map(id -> Assignment.to(id, world.now)))
                        .orElseGet(() -> builder.ledgerAccount(LedgerAccount.OPERATOR_FUNDS)
                                .build());
        };
    }

    private void undoOrSendBack(Unmatched entry) {
        if (entry.customerCredit() > 0 && random.nextBoolean()) {
            world.step(journal -> CustomerMoney.sendBack(journal, entry.id(), world.merchant));
        } else if (entry.status() == Unmatched.Status.OPEN) {
            world.sendBack(entry);
        } else {
            world.unassign(entry);
        }
    }

    private void refundOrCancel(PaymentId id) {
        switch (random.nextInt(3)) {
            case 0 -> world.refund(id, null);
            case 1 -> world.accept(id);
            default -> world.step(journal -> Receipts.cancel(journal, id));
        }
    }

    private void sendAndUseCredit() {
        world.useCredit();
        any(world.outbounds.keySet())
                .map(world::tryToSend)
                .filter(sent -> sent.status() == OutboundStatus.SENT)
                .ifPresent(sent -> world.post(Party.of(sent.route().destination())
                        .entry(
                                -sent.terms().amount().minorUnits(),
                                sent.terms().reference().value())));
    }

    /** The victim's invoices have these numbers too. */
    private String number() {
        return History.number(random);
    }

    private long amount() {
        return 50L * (1 + random.nextInt(12));
    }

    private Party party() {
        return any(List.of(Party.BUYER, Party.SECOND_BUYER, Party.THIEF)).orElseThrow();
    }

    private <T> Optional<T> any(Collection<T> items) {
        return items.isEmpty()
                ? Optional.empty()
                : items.stream().skip(random.nextInt(items.size())).findFirst();
    }
}
