package dev.girolane.sandboxbank.account;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves money out of one of the bank's accounts: into another of them, or away to another bank. */
@Singleton
public final class Transfers {
    private final Bookings bookings;
    private final Clock clock;

    public enum Result {
        BOOKED,
        DECLINED,
        NO_FUNDS,
        WRONG_CURRENCY
    }

    /**
     * @param debited with any fee; {@code credited} differs from it after an exchange
     * @param creditor absent for a giro or a national number, which is always another bank's
     * @param note for the debtor's statement, in place of the remittance
     */
    public record Leg(
            Money debited,
            Money credited,
            @Nullable Iban creditor,
            String creditorName,
            @Nullable String endToEndId,
            String remittance,
            @Nullable String note) {}

    /**
     * Legs of which all are booked or none.
     *
     * @param debtorName shown to the creditor in place of the holder's name
     * @param withinBank whether a creditor that this bank does not know is a mistake, and not another bank's customer
     */
    public record TransferRequest(Iban debtor, @Nullable String debtorName, List<Leg> legs, boolean withinBank) {
        Money debited() {
            return legs.stream().map(Leg::debited).reduce(Money::plus).orElseThrow();
        }
    }

    Transfers(Bookings bookings, Clock clock) {
        this.bookings = bookings;
        this.clock = clock;
    }

    /** Answers for each order. What one of them credits cannot be spent by another, because it may be booked late. */
    public Uni<List<Result>> book(Transaction transaction, List<TransferRequest> orders) {
        Stream<@Nullable Iban> named = orders.stream()
                .flatMap(order -> Stream.concat(
                        Stream.of(order.debtor()), order.legs().stream().map(Leg::creditor)));
        return lock(transaction, named).chain(locked -> {
            Map<Iban, Account> accounts = new HashMap<>(locked);
            List<Result> results = new ArrayList<>();
            List<Bookings.Booking> entries = new ArrayList<>();
            for (TransferRequest order : orders) {
                Account payer = requireNonNull(accounts.get(order.debtor()));
                Result result = judge(payer, order, accounts);
                results.add(result);
                if (result == Result.BOOKED) {
                    accounts.put(payer.iban(), payer.less(order.debited()));
                    String name = requireNonNullElse(order.debtorName(), payer.holder());
                    order.legs()
                            .forEach(leg -> entries.addAll(bothSides(payer, name, leg, accounts.get(leg.creditor()))));
                }
            }
            return bookings.add(transaction, entries).replaceWith(results);
        });
    }

    /** In one order, so that opposite transfers cannot deadlock. */
    public Uni<Map<Iban, Account>> lock(Transaction transaction, Stream<@Nullable Iban> ibans) {
        String[] numbers = ibans.filter(Objects::nonNull).map(String::valueOf).toArray(String[]::new);
        return transaction
                .list(
                        Statement.of(Accounts.SELECT + " WHERE iban = ANY (?) ORDER BY iban FOR NO KEY UPDATE", (Object)
                                numbers),
                        Accounts::read)
                .map(found -> found.stream().collect(Collectors.toMap(Account::iban, Function.identity())));
    }

    private static Result judge(Account payer, TransferRequest order, Map<Iban, Account> known) {
        for (Leg leg : order.legs()) {
            Account creditor = known.get(leg.creditor());
            if (!payer.holds(leg.debited().currency())
                    || (creditor == null
                            ? order.withinBank()
                            : !creditor.holds(leg.credited().currency()))) {
                return Result.WRONG_CURRENCY;
            }
        }
        if (payer.kind() == Account.Kind.DECLINING) {
            return Result.DECLINED;
        }
        return payer.covers(order.debited()) ? Result.BOOKED : Result.NO_FUNDS;
    }

    private List<Bookings.Booking> bothSides(Account payer, String payerName, Leg leg, @Nullable Account creditor) {
        LocalDate today = LocalDate.now(clock);
        Entry debit = new Entry(
                0,
                today,
                -leg.debited().minorUnits(),
                leg.debited().currency(),
                creditor == null ? leg.creditorName() : creditor.holder(),
                leg.creditor(),
                leg.endToEndId(),
                requireNonNullElse(leg.note(), leg.remittance()),
                null,
                null);
        Entry credit = new Entry(
                0,
                today,
                leg.credited().minorUnits(),
                leg.credited().currency(),
                payerName,
                payer.iban(),
                leg.endToEndId(),
                leg.remittance(),
                null,
                null);
        Bookings.Booking paid = new Bookings.Booking(payer.iban(), debit);
        return creditor == null ? List.of(paid) : List.of(paid, new Bookings.Booking(creditor.iban(), credit));
    }
}
