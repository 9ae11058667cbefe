package dev.girolane.bench.matching;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.bench.Sql;
import dev.girolane.bench.Target;
import dev.girolane.model.json.Json;
import dev.girolane.servers.ServerException;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Takes a generated firm through its months: it imports the invoices, uploads the statement, and holds each match against what the credit
 * was really for. A person then assigns what was left, as a real one would.
 */
public final class MatchingBench {
    private static final long SEED = 2026;
    private static final String OUTCOMES = """
            SELECT json_agg(outcome ORDER BY sequence) FROM (
                SELECT entry.id, sequence, (entry #>> '{amount,minor_units}')::bigint AS amount, assignment ->> 'matched_by' AS matched_by,
                       (SELECT reference FROM girolane_collections.customer WHERE id = entry.customer_id) AS customer,
                       ARRAY(SELECT reference FROM girolane_collections.payment WHERE id = ANY (ARRAY(
                           SELECT part ->> 'payment_id' FROM json_array_elements(assignment -> 'allocations') part))) AS invoices
                FROM girolane_collections.unmatched_entry entry WHERE collection_account_id = ? AND sequence > ?) outcome""";
    private static final String CUSTOMER =
            "SELECT id FROM girolane_collections.customer WHERE account_id = ? AND mode = 'sandbox' AND reference = ?";

    private final Firm firm;
    private final StatementFormat format;
    private final PrintStream out;
    private final Map<Transfer.Habit, IntSummaryStatistics> matched = new EnumMap<>(Transfer.Habit.class);
    private final LongSummaryStatistics credits = new LongSummaryStatistics();
    private final List<String> wrong = new ArrayList<>();

    /** @param credits all of them, the decoys too */
    public record Result(long credits, long matched, List<String> wrong) {
        public double percent() {
            return 100.0 * matched / credits;
        }
    }

    private record Outcome(
            String id,
            long amount,
            @Nullable String matchedBy,
            @Nullable String customer,
            List<String> invoices) {}

    private record ToCustomer(String customerId) {}

    public MatchingBench(Target merchant, StatementFormat format, PrintStream out) {
        this.firm = new Firm(merchant);
        this.format = format;
        this.out = out;
    }

    public Result run(int customers, int months) throws InterruptedException {
        FirmYear year = new FirmYear(SEED, customers);
        try (Sql sql = new Sql(firm.merchant.database())) {
            for (int number = 1; number <= months; number++) {
                run(sql, year.month(number));
            }
        }
        Result result = new Result(
                credits.getCount(),
                matched.values().stream()
                        .mapToLong(IntSummaryStatistics::getSum)
                        .sum(),
                wrong);
        out.printf(
                Locale.ROOT,
                "%s: %,d of %,d credits matched with no person (%.1f%%), %d wrongly%n",
                format,
                result.matched(),
                result.credits(),
                result.percent(),
                wrong.size());
        matched.forEach((habit, own) ->
                out.printf(Locale.ROOT, "  %-16s %,6d of %,6d%n", Json.name(habit), own.getSum(), own.getCount()));
        wrong.stream().limit(10).forEach(out::println);
        return result;
    }

    private void run(Sql sql, FirmYear.Month month) throws InterruptedException {
        firm.api
                .postFile(
                        "/v1/customer-imports?currency=EUR",
                        month.invoices().stream()
                                .map(one -> String.join(
                                        ";",
                                        one.customer().number(),
                                        one.customer().name(),
                                        one.number(),
                                        BigDecimal.valueOf(one.amount(), 2).toString(),
                                        one.due().toString()))
                                .collect(Collectors.joining(
                                        "\n", "Customer number;Name;Invoice number;Amount;Due date\n", "\n")))
                .as(JsonNode.class);
        long before = credits.getCount();
        firm.upload(format.write(firm.iban, month.transfers(), credits));
        month.transfers().forEach(transfer -> credits.accept(transfer.amount()));
        firm.awaitPosted(sql, credits.getCount());
        Outcome[] outcomes = Json.read(sql.row(OUTCOMES, firm.account, before).get(0), Outcome[].class);
        for (int i = 0; i < outcomes.length; i++) {
            judge(sql, month.transfers().get(i), outcomes[i]);
        }
    }

    private void judge(Sql sql, Transfer transfer, Outcome outcome) {
        if (outcome.amount() != transfer.amount()) {
            throw new ServerException("The entries were not posted in the order of the file.");
        }
        boolean automatic = outcome.matchedBy() != null;
        FirmYear.Customer customer = transfer.customer();
        matched.computeIfAbsent(transfer.habit(), none -> new IntSummaryStatistics())
                .accept(automatic ? 1 : 0);
        if (automatic
                && (customer == null
                        || !customer.number().equals(outcome.customer())
                        || missesAnInvoice(sql, transfer, outcome))) {
            wrong.add(transfer + " became " + outcome);
        } else if (!automatic && customer != null) {
            String id = sql.row(CUSTOMER, firm.merchant.account().value(), customer.number())
                    .get(0);
            firm.api
                    .post("/v1/unmatched-entries/" + outcome.id() + "/assign", new ToCustomer(id))
                    .id();
        }
    }

    /** Whether it named an invoice, paid others, and left that one with nothing. */
    private boolean missesAnInvoice(Sql sql, Transfer transfer, Outcome outcome) {
        String[] unpaid = transfer.invoices().stream()
                .filter(number -> !outcome.invoices().contains(number))
                .toArray(String[]::new);
        return unpaid.length > 0
                && sql.count(
                                "SELECT count(*) FROM girolane_collections.payment WHERE account_id = ? AND mode = 'sandbox' AND reference = ANY (?) AND amount_credited = 0",
                                firm.merchant.account().value(),
                                unpaid)
                        > 0;
    }
}
