package dev.girolane.model.files;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.id.StatementId;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How downloaded files are read from {@code pis-gateway}, under {@code /internal/bank-files}. Each reader keeps the number of the last
 * file that it has dealt with, so none is skipped, and an account that is linked later gets the earlier ones.
 */
public final class BankFiles {
    private BankFiles() {}

    /**
     * @param usable whether it has joined its bank and is switched on
     * @param ibans empty if the bank does not say which accounts it reaches
     */
    public record Connection(
            BankConnectionId id,
            Mode mode,
            @Nullable AccountId owner,
            boolean usable,
            List<String> ibans,
            int sendIntervalSeconds,
            int debitDaysAhead) {}

    public enum Content {
        ENTRIES,
        STATUS_REPORTS
    }

    public record Position(BankConnectionId connection, long after) {
        /** Keeps for each connection the one that is furthest behind. */
        public static List<Position> earliest(List<Position> all) {
            return List.copyOf(all.stream()
                    .collect(Collectors.toMap(
                            Position::connection,
                            Function.identity(),
                            BinaryOperator.minBy(Comparator.comparingLong(Position::after))))
                    .values());
        }
    }

    public record Question(Content content, List<Position> positions) {}

    /** @param readAt when the bank last had no statement but those that are stored */
    public record News(
            BankConnectionId connection,
            @Nullable File next,
            @Nullable Instant readAt) {}

    public record File(String id, long number, String name, long size) {}

    /** What became of a file. It has neither part if the file had nothing for the reader. */
    public record Outcome(
            @Nullable StatementId statementId, @Nullable String problem) {}
}
