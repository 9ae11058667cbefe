package dev.girolane.sandboxbank.account;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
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

    Transfers(Bookings bookings, Clock clock) {
        this.bookings = bookings;
        this.clock = clock;
    }

    /**
     * Books all of the legs or none.
     *
     * @param debtorName shown to the creditor in place of the holder's name
     */
    public Uni<Result> book(Transaction transaction, Iban debtor, @Nullable String debtorName, List<Leg> legs) {
        return lock(transaction, Stream.concat(Stream.of(debtor), legs.stream().map(Leg::creditor)))
                .chain(locked -> {
                    Account payer = requireNonNull(locked.get(debtor));
                    Result result = judge(payer, legs, locked);
                    return result != Result.BOOKED
                            ? Steps.just(result)
                            : Steps.each(
                                            legs,
                                            leg -> bookBothSides(
                                                    transaction,
                                                    payer,
                                                    requireNonNullElse(debtorName, payer.holder()),
                                                    leg,
                                                    locked.get(leg.creditor())))
                                    .replaceWith(result);
                });
    }

    /** In one order, so that opposite transfers cannot deadlock. */
    Uni<Map<Iban, Account>> lock(Transaction transaction, Stream<@Nullable Iban> ibans) {
        String[] numbers = ibans.filter(Objects::nonNull).map(String::valueOf).toArray(String[]::new);
        return transaction
                .list(
                        Statement.of(Accounts.SELECT + " WHERE iban = ANY (?) ORDER BY iban FOR NO KEY UPDATE", (Object)
                                numbers),
                        Accounts::read)
                .map(found -> found.stream().collect(Collectors.toMap(Account::iban, Function.identity())));
    }

    private static Result judge(Account payer, List<Leg> legs, Map<Iban, Account> known) {
        for (Leg leg : legs) {
            Account creditor = known.get(leg.creditor());
            if (!payer.holds(leg.debited().currency())
                    || (creditor != null && !creditor.holds(leg.credited().currency()))) {
                return Result.WRONG_CURRENCY;
            }
        }
        if (payer.kind() == Account.Kind.DECLINING) {
            return Result.DECLINED;
        }
        return payer.covers(legs.stream().map(Leg::debited).reduce(Money::plus).orElseThrow())
                ? Result.BOOKED
                : Result.NO_FUNDS;
    }

    private Uni<Integer> bookBothSides(
            Transaction transaction, Account payer, String payerName, Leg leg, @Nullable Account creditor) {
        LocalDate today = LocalDate.now(clock);
        Entry debit = new Entry(
                0,
                today,
                -leg.debited().minorUnits(),
                leg.debited().currency(),
                creditor == null ? leg.creditorName() : creditor.holder(),
                leg.creditor(),
                leg.endToEndId(),
                requireNonNullElse(leg.note(), leg.remittance()));
        Entry credit = new Entry(
                0,
                today,
                leg.credited().minorUnits(),
                leg.credited().currency(),
                payerName,
                payer.iban(),
                leg.endToEndId(),
                leg.remittance());
        return bookings.add(transaction, payer.iban(), debit)
                .call(() -> creditor == null ? Steps.done() : bookings.add(transaction, creditor.iban(), credit));
    }
}
