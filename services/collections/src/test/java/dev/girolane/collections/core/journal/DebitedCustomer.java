package dev.girolane.collections.core.journal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.core.payment.DebitRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.web.problem.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** A customer who is debited, with a merchant and a bank that do to its debits all that they can. */
final class DebitedCustomer {
    private static final List<String> CODES = List.of("AM04", "AM04", "AC04", "MD06", "MD01", "FF01");

    private final History history;
    private final World world;
    private final Random random;
    private final CustomerId customer;
    private final List<PaymentId> bills = new ArrayList<>();
    private final Set<PaymentId> released = new HashSet<>();
    private final List<DebitFile> atTheBank = new ArrayList<>();
    private final List<Collected> returnable = new ArrayList<>();

    private record Collected(DebitFile file, OutsideBank.Line credit) {}

    DebitedCustomer(long seed, History history) {
        this.history = history;
        this.world = history.world;
        this.random = new Random(~seed);
        this.customer = world.directory.add("M-1", "Buyer");
    }

    void act() {
        try {
            switch (random.nextInt(12)) {
                case 0 -> bills.add(world.debited(customer, "MANDATE-1", 100L * (1 + random.nextInt(4))));
                case 1, 2 ->
                    bills.forEach(id -> DebitFile.of(world, id, World.DAY).ifPresent(atTheBank::add));
                case 3, 4, 5 -> take(atTheBank).ifPresent(this::decide);
                case 6 -> take(returnable).ifPresent(this::giveBack);
                case 7 -> take(new ArrayList<>(bills)).ifPresent(this::release);
                case 8 -> world.useCredit();
                default -> {}
            }
        } catch (Problem refusal) {
            assertThat(refusal.status()).isIn(409, 422);
        }
    }

    /** No bill is at the bank twice, none that has ended waits for a file, and nobody has been given money that is held. */
    void assertSound() {
        for (PaymentId id : bills) {
            Payment bill = world.payment(id);
            assertThat(bill.debits().stream()
                            .filter(debit ->
                                    debit.status() == DebitStatus.SUBMITTED || debit.status() == DebitStatus.SCHEDULED))
                    .hasSizeLessThan(2);
            if (bill.status() == PaymentStatus.SETTLED || bill.status() == PaymentStatus.CANCELLED) {
                assertThat(bill.debitThatIs(DebitStatus.SCHEDULED)).isEmpty();
            }
            assertThat(bill.hasHeldDebit() || bill.debitBooking().isEmpty() || released.contains(id))
                    .as("its debit is held")
                    .isTrue();
        }
    }

    private void release(PaymentId id) {
        world.step(journal -> DirectDebits.release(journal, id));
        released.add(id);
    }

    private void decide(DebitFile file) {
        switch (random.nextInt(8)) {
            case 0 -> file.reject(code());
            case 1 -> file.cancel();
            case 2 -> {
                world.step(journal -> journal.announce(
                        file.payment(), bill -> DebitRules.rejectByHand(bill, file.batch(), code(), journal.now())));
                history.bank.book(Party.BUYER, file.credit(Party.BUYER));
            }
            default -> returnable.add(new Collected(file, history.bank.book(Party.BUYER, file.credit(Party.BUYER))));
        }
    }

    private void giveBack(Collected debit) {
        long charges = random.nextInt(3) * 7L;
        history.bank.returnDebit(debit.credit(), debit.file().returned(Party.BUYER, code(), charges));
    }

    private String code() {
        return CODES.get(random.nextInt(CODES.size()));
    }

    private <T> Optional<T> take(List<T> items) {
        return items.isEmpty() ? Optional.empty() : Optional.of(items.remove(random.nextInt(items.size())));
    }
}
