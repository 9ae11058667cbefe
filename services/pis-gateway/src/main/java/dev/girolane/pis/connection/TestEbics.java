package dev.girolane.pis.connection;

import dev.girolane.ebics.CustomerData;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.Signing;
import dev.girolane.pis.connection.ConnectionTest.Result;
import dev.girolane.pis.connection.ConnectionTest.Step;
import dev.girolane.pis.ebics.EbicsConnection;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Says what the bank's list of permissions means for Girolane. */
final class TestEbics {
    private TestEbics() {}

    static ConnectionTest failed(Problem refusal, Instant now) {
        return ConnectionTest.of(List.of(new Step("access", Result.FAILED, refusal.detail(), null)), now);
    }

    static ConnectionTest of(EbicsConnection connection, Instant now) {
        List<Step> steps =
                new ArrayList<>(List.of(Step.passed("access", "The bank accepted the keys, and signed its answer.")));
        if (connection.customer() == null) {
            steps.add(new Step(
                    "permissions",
                    Result.SKIPPED,
                    "The bank answered, but does not list what this user may do.",
                    null));
        } else {
            steps.add(step(
                    "statements",
                    connection,
                    Result.FAILED,
                    "no statement can be downloaded",
                    OrderKind.CAMT_053,
                    OrderKind.MT940));
            steps.add(step(
                    "protocol",
                    connection,
                    Result.WARNING,
                    "a person may have to find out what became of an upload",
                    OrderKind.PROTOCOL));
            steps.add(step(
                    "transfers",
                    connection,
                    Result.WARNING,
                    "refunds and payouts cannot be uploaded",
                    OrderKind.SEPA_TRANSFERS,
                    OrderKind.OTHER_TRANSFERS));
            steps.add(step(
                    "direct_debits",
                    connection,
                    Result.WARNING,
                    "direct debits cannot be uploaded",
                    OrderKind.CORE_DEBITS,
                    OrderKind.B2B_DEBITS));
        }
        ConnectionTest test = ConnectionTest.of(steps, now);
        return steps.stream().allMatch(step -> step.result() == Result.PASSED)
                ? new ConnectionTest(
                        true,
                        true,
                        "The bank accepted the keys, and permits statements, transfers and direct debits.",
                        null,
                        test.steps(),
                        now)
                : test;
    }

    private static Step step(
            String name, EbicsConnection connection, Result otherwise, String consequence, OrderKind... kinds) {
        Optional<CustomerData.Permission> found = Stream.of(kinds)
                .flatMap(kind -> connection.permission(kind).stream())
                .findFirst();
        if (found.isEmpty()) {
            return new Step(
                    name,
                    otherwise,
                    "The bank does not list " + connection.order(kinds[0]).label() + " for this user, so " + consequence
                            + ". Ask the bank for it, or for its name.",
                    "ebics.orders");
        }
        String level = found.get().signatureClass();
        boolean alone = "E".equals(level);
        if (kinds[0].isUpload()
                && level != null
                && connection.contract().signing() == (alone ? Signing.DISTRIBUTED : Signing.GIROLANE)) {
            return alone
                    ? Step.passed(
                            name, "This user signs alone, so the bank carries these out with no person's signature.")
                    : new Step(
                            name,
                            Result.WARNING,
                            "This user has the signature class " + level
                                    + ", and cannot sign alone. Set ebics.signature to distributed.",
                            "ebics.signature");
        }
        return Step.passed(name, "The bank permits " + found.get().order().label() + ".");
    }
}
