package dev.girolane.collections.erasure;

import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.mandate.StoredMandate;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What leads to a payer in this service. */
record PayerRecords(
        List<Customer> customers,
        List<Payment> payments,
        List<Outbound> refunds,
        List<Paid> credits,
        List<Suspended> suspended,
        List<StoredMandate> mandates) {
    PayerRecords(
            List<Customer> customers,
            List<Payment> payments,
            List<Outbound> refunds,
            List<Paid> credits,
            List<Suspended> suspended) {
        this(customers, payments, refunds, credits, suspended, List.of());
    }
    /** A credit, its place in the statement, and the account that it came from. */
    record Paid(String id, Erasure.Entry entry, @Nullable String iban) {}

    /** An entry that is or was in suspense. */
    record Suspended(String id, boolean open, BankEntry entry) {}

    /** A bank account that one of that account's customers was known to pay from. */
    record Owned(AccountId account, String iban) {}

    PayerRecords with(List<StoredMandate> found) {
        return new PayerRecords(customers, payments, refunds, credits, suspended, found);
    }

    boolean hasMore() {
        return payments.size() == FindPayerRecords.MOST_PAYMENTS;
    }

    List<Customer> erasedCustomers() {
        return hasMore() ? List.of() : customers;
    }

    /** The payer's name and account are needed for as long as money may still go back to them. */
    void requireAtRest(Instant now) {
        for (Payment payment : payments) {
            if (payment.isOpenInSeries() || payment.mayBeRetriedAt(now)) {
                throw blocked(payment.id() + " is " + Json.name(payment.status())
                        + ". Cancel it, or wait until it has ended.");
            }
            if (payment.funds().owed().isPositive()
                    || (!payment.hasSettled() && payment.funds().credited().isPositive())) {
                throw blocked(payment.id() + " holds money of the payer's. Refund it first.");
            }
        }
        for (Outbound refund : refunds) {
            if (refund.status() == OutboundStatus.PENDING || refund.status() == OutboundStatus.SENT) {
                throw blocked(refund.id() + " is " + Json.name(refund.status()) + ". Wait until it has ended.");
            }
        }
        for (Suspended one : suspended) {
            if (one.open()) {
                throw blocked(one.id() + " is in suspense. Assign or return it first.");
            }
        }
    }

    List<String> objects() {
        return Stream.of(
                        erasedCustomers().stream().map(customer -> customer.id().value()),
                        payments.stream().map(payment -> payment.id().value()),
                        payments.stream()
                                .flatMap(payment -> payment.progress().attempts().stream())
                                .map(attempt -> attempt.id().value()),
                        refunds.stream()
                                .flatMap(refund -> Stream.of(
                                        refund.id().value(),
                                        refund.instruction().value())),
                        mandates.stream().map(mandate -> mandate.id().value()),
                        suspended.stream().map(Suspended::id))
                .flatMap(Function.identity())
                .toList();
    }

    List<String> references() {
        return Stream.concat(
                        payments.stream()
                                .map(payment ->
                                        payment.terms().transferReference().value()),
                        refunds.stream()
                                .map(refund -> refund.terms().reference().value()))
                .toList();
    }

    List<String> ibans() {
        return Stream.of(
                        payments.stream()
                                .map(payment -> payment.progress().payer())
                                .filter(Objects::nonNull)
                                .map(PaymentView.Payer::iban),
                        credits.stream().map(Paid::iban),
                        suspended.stream().map(one -> one.entry().counterpartyIban()))
                .flatMap(Function.identity())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    static Problem blocked(String why) {
        return Problem.conflict("erasure_blocked", "Nothing was erased: " + why);
    }
}
