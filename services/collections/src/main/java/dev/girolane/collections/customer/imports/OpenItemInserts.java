package dev.girolane.collections.customer.imports;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.payin.payment.CreatePayment;
import dev.girolane.collections.payin.payment.PaymentCommand;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.CustomerId;
import dev.girolane.money.Money;
import dev.girolane.tables.UnreadableFile;
import dev.girolane.tables.imports.Faults;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes the payments for one import's open items, a batch at a time. An invoice number that any payment has is not billed again. */
final class OpenItemInserts {
    private final Transaction transaction;
    private final Caller caller;
    private final Map<Currency, Uni<CreatePayment.ToAccount>> accounts;
    private final Faults faults;

    /** The line of each invoice number. */
    private final Map<String, Long> lines = new HashMap<>();

    private int created;
    private int known;

    private record Existing(String number, @Nullable CustomerId customer, Money amount, boolean cancelled) {}

    /** @param accounts where each currency is paid, or the refusal of it */
    OpenItemInserts(
            Transaction transaction,
            Caller caller,
            Map<Currency, Uni<CreatePayment.ToAccount>> accounts,
            Faults faults) {
        this.transaction = transaction;
        this.caller = caller;
        this.accounts = accounts;
        this.faults = faults;
    }

    /** @param customers by line, without those that have a fault */
    void store(List<OpenItem> items, Map<Long, Customer> customers) {
        Map<String, List<Existing>> existing = items.isEmpty() ? Map.of() : existing(items);
        Map<Currency, List<PaymentCommand>> wanted = new HashMap<>();
        for (OpenItem item : items) {
            Customer customer = customers.get(item.line());
            Long earlier = lines.putIfAbsent(item.number(), item.line());
            // A wrong item is put right by cancelling it. The same one again stays cancelled, so that an old file
            // revives nothing.
            List<Existing> same = existing.getOrDefault(item.number(), List.of()).stream()
                    .filter(one -> !one.cancelled()
                            || (one.amount().equals(item.amount())
                                    && customer != null
                                    && customer.id().equals(one.customer())))
                    .toList();
            if (earlier != null) {
                faults.add(item.line(), "has the same invoice number as line " + earlier);
            } else if (customer != null && !same.isEmpty()) {
                recognise(item, customer, same);
            } else if (customer != null && isPayable(item)) {
                wanted.computeIfAbsent(item.amount().currency(), first -> new ArrayList<>())
                        .add(item.toCommand(customer));
            }
        }
        wanted.keySet().stream()
                .filter(currency -> !account(currency).isOwn() && hasOwnAccount())
                .forEach(currency -> faults.warn("You have no bank account of your own in " + currency
                        + ", so those open items are to be paid into the operator's."));
        wanted.forEach((currency, commands) -> created += account(currency)
                .store(transaction, commands)
                .await()
                .indefinitely()
                .size());
    }

    int created() {
        return created;
    }

    int known() {
        return known;
    }

    private void recognise(OpenItem item, Customer customer, List<Existing> same) {
        if (same.stream().anyMatch(one -> customer.id().equals(one.customer()))) {
            if (same.stream().noneMatch(one -> one.amount().equals(item.amount()))) {
                faults.warn(
                        "Some invoices are known with another amount or currency, and keep that. To replace one, cancel its payment and import again.");
            }
        } else if (same.stream().anyMatch(one -> one.customer() == null)) {
            faults.warn(
                    "Some invoice numbers are those of payments that have no customer. They were not billed again.");
        } else {
            faults.add(
                    item.line(),
                    "has the invoice number " + UnreadableFile.quote(item.number())
                            + ", which a payment of another customer has");
        }
        known++;
    }

    private boolean hasOwnAccount() {
        return transaction
                        .execute(Statement.of(
                                "SELECT FROM collection_account WHERE account_id = ? AND mode = ? LIMIT 1",
                                caller.accountId(),
                                caller.mode()))
                        .await()
                        .indefinitely()
                > 0;
    }

    private boolean isPayable(OpenItem item) {
        String refusal;
        try {
            refusal = account(item.amount().currency()).canSettle()
                    ? null
                    : "This account's money goes straight to its reseller, where it cannot be seen to arrive.";
        } catch (Problem problem) {
            refusal = problem.detail();
        }
        if (refusal != null) {
            faults.add(
                    item.line(),
                    "cannot be billed in " + item.amount().currency() + ": " + refusal.replaceFirst("\\.$", ""));
        }
        return refusal == null;
    }

    private CreatePayment.ToAccount account(Currency currency) {
        return requireNonNull(accounts.get(currency)).await().indefinitely();
    }

    /** It asks for a range in its index's order. {@link CustomerUpserts} says why. */
    private Map<String, List<Existing>> existing(List<OpenItem> items) {
        return transaction
                .list(
                        Statement.of("""
                        SELECT found.* FROM unnest(?::text[]) given (number), LATERAL (
                            SELECT reference, customer_id, amount, currency, status = 'cancelled' AS cancelled FROM payment
                            WHERE account_id = ? AND mode = ? AND reference BETWEEN number AND number ORDER BY reference LIMIT 100) found""", Statement.column(items, OpenItem::number), caller.accountId(), caller.mode()),
                        row -> new Existing(
                                row.text("reference"),
                                row.optional("customer_id", CustomerId::new),
                                row.money("amount"),
                                row.flag("cancelled")))
                .await()
                .indefinitely()
                .stream()
                .collect(Collectors.groupingBy(Existing::number));
    }
}
