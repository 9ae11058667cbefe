package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.debit.DebitBlockId;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.DebitBatchId;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells which direct debits a credit is the sum of. */
public final class DebitSums {
    private static final Pattern ID = Pattern.compile("(dbt|dbk)[-_]([0-9a-hjkmnp-tv-z]{31})");
    private static final Pattern SPACES = Pattern.compile("\\s+");

    /** A file that reaches the bank late is collected late. */
    public static final int MOST_DAYS_LATE = 14;

    /** Which of its debits a sum is for, beside those that await their money. */
    public enum Extent {
        NET,
        /** As from a bank that credits all, and then debits its rejects. */
        GROSS,
        /** With those that another credit was taken for, such as a transfer that quoted a debit's id. */
        NET_AND_BOOKED,
        GROSS_AND_BOOKED;

        public boolean hasRejects() {
            return this == GROSS || this == GROSS_AND_BOOKED;
        }

        public boolean hasBooked() {
            return this == NET_AND_BOOKED || this == GROSS_AND_BOOKED;
        }
    }

    /**
     * Debits of one batch, of which some have no credit yet.
     *
     * @param block none for the whole batch
     * @param day the first of their days
     */
    public record Sum(DebitBatchId batch, @Nullable DebitBlockId block, Extent extent, long amount, LocalDate day) {}

    private DebitSums() {}

    /** The ids of batches and blocks in an entry. A bank may change their case or wrap them, and a file has a hyphen for the underscore. */
    public static Set<String> namedIn(BankEntry entry) {
        return Stream.concat(
                        Matcher.texts(entry),
                        Stream.ofNullable(entry.debit()).flatMap(marks -> Stream.ofNullable(marks.batch())))
                .flatMap(text -> ID.matcher(SPACES.matcher(text).replaceAll("").toLowerCase(Locale.ROOT))
                        .results())
                .map(found -> found.group(1) + "_" + found.group(2))
                .collect(Collectors.toSet());
    }

    /** Whether it names a file of ours, or at least no payer and no payment. */
    public static boolean mayBeASum(BankEntry credit) {
        return credit.kind() == BankEntry.Kind.TRANSFER
                && Matcher.references(credit, Map.of()).isEmpty()
                && (!namedIn(credit).isEmpty() || credit.counterpartyIban() == null);
    }

    /** The one sum that has the credit's amount, and its id or, where it has none, its day. */
    public static Optional<Sum> paidBy(BankEntry credit, List<Sum> open) {
        Set<String> named = namedIn(credit);
        Set<String> blocks = named.stream().filter(id -> id.startsWith("dbk")).collect(Collectors.toSet());
        return withAmountOf(
                credit,
                open.stream()
                        .filter(sum -> !blocks.isEmpty()
                                ? sum.block() != null
                                        && blocks.contains(sum.block().value())
                                : !named.isEmpty()
                                        ? named.contains(sum.batch().value())
                                                && !credit.bookingDate()
                                                        .isBefore(sum.day().minusDays(DebitDays.MOST_DAYS_AHEAD))
                                        : !credit.bookingDate().isBefore(sum.day())
                                                && !credit.bookingDate()
                                                        .isAfter(sum.day().plusDays(MOST_DAYS_LATE)))
                        .toList());
    }

    /** Sums that are made of the same debits must be given once. */
    public static Optional<Sum> withAmountOf(BankEntry credit, List<Sum> sums) {
        List<Sum> fitting = sums.stream()
                .filter(sum -> sum.amount() == credit.amount().minorUnits())
                .toList();
        List<Sum> onTheDay = fitting.stream()
                .filter(sum -> sum.day().equals(credit.bookingDate()))
                .toList();
        return Stream.of(fitting, onTheDay)
                .filter(found -> found.size() == 1)
                .map(found -> found.get(0))
                .findFirst();
    }
}
