package dev.girolane.collections.mandate;

import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.debit.MandateBuilder;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.MandateId;
import dev.girolane.money.Iban;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The mandates' part in an erasure. */
@Singleton
public final class EraseMandates {
    private static final String RETURNABLE = """
            SELECT payment_id, scheme, status, day FROM debit WHERE mandate_id = ANY (?) AND status IN ('submitted', 'collected')""";

    private final MandateStore store;

    private record Used(String payment, DebitStatus status, LocalDate returnableUntil) {}

    EraseMandates(MandateStore store) {
        this.store = store;
    }

    /**
     * Locks those of the customers, those of the account and those that the payments were collected under.
     *
     * @param account absent for the operator
     */
    public Uni<List<StoredMandate>> lock(
            Transaction transaction,
            Mode mode,
            @Nullable AccountId account,
            List<Customer> customers,
            @Nullable Iban iban,
            List<Payment> payments) {
        List<MandateId> used = payments.stream()
                .flatMap(payment -> Stream.ofNullable(
                        payment.debits().isEmpty()
                                ? payment.details().setsUpMandate()
                                : payment.debitTerms().mandate()))
                .toList();
        return transaction.list(
                Statement.of(
                                MandateStore.SELECT
                                        + " WHERE (customer_id = ANY (?) OR id = ANY (?) OR debtor ->> 'iban' = ?) AND mode = ?",
                                Statement.column(customers, Customer::id),
                                Statement.column(used, Function.identity()),
                                iban,
                                mode)
                        .plusIfGiven("AND account_id = ?", account)
                        .plus(MandateStore.LOCKED),
                MandateStore::read);
    }

    /** Why they cannot be erased yet. The payer's account is needed for as long as it may be debited, or a debit may come back. */
    public Uni<Optional<String>> obstacle(
            Transaction transaction, List<StoredMandate> mandates, List<Payment> payments, LocalDate today) {
        // A bank may have booked a debit after its day, which only its payment knows.
        List<Used> booked = payments.stream()
                .flatMap(payment -> payment
                        .debitBooking()
                        .map(booking ->
                                new Used(payment.id().value(), DebitStatus.COLLECTED, booking.returnableUntil()))
                        .stream())
                .toList();
        Optional<String> active = mandates.stream()
                .filter(one -> one.status() == MandateStatus.ACTIVE)
                .findFirst()
                .map(one -> one.id() + " is active. Cancel it first.");
        return active.isPresent() || mandates.isEmpty()
                ? Steps.just(active)
                : transaction
                        .list(
                                Statement.of(RETURNABLE, (Object) Statement.column(mandates, StoredMandate::id)),
                                row -> new Used(
                                        row.text("payment_id"),
                                        row.constant("status", DebitStatus.class),
                                        DebitDays.returnableUntil(
                                                row.constant("scheme", DebitScheme.class), row.date("day"))))
                        .map(debits -> Stream.concat(debits.stream(), booked.stream())
                                .filter(one -> one.status() == DebitStatus.SUBMITTED
                                        || !one.returnableUntil().isBefore(today))
                                .max(Comparator.comparing(Used::returnableUntil))
                                .map(last -> "the direct debit of " + last.payment()
                                        + (last.status() == DebitStatus.SUBMITTED ? " is with the bank, and" : "")
                                        + " can come back until " + last.returnableUntil()
                                        + ". Ask again after that day."));
    }

    /** One that is pending or blocked ends with it. Its reference and its dates stay, since banks' statements have them. */
    public Uni<Void> erase(Transaction transaction, List<StoredMandate> mandates) {
        return mandates.isEmpty()
                ? Steps.done()
                : store.update(
                                transaction,
                                mandates.stream()
                                        .map(one -> new MandateStore.Revision(
                                                one,
                                                one.with(MandateBuilder.from(MandateRules.cancelled(one.mandate()))
                                                                .debtor(null)
                                                                .imported(null)
                                                                .build())
                                                        .withEvidence(List.of())))
                                        .toList())
                        .call(() -> transaction.execute(Statement.of(
                                "UPDATE debit SET presented = NULL WHERE mandate_id = ANY (?) AND presented IS NOT NULL",
                                (Object) Statement.column(mandates, StoredMandate::id))));
    }
}
