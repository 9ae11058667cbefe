package dev.girolane.pis.connection;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.connector.Connectors;
import dev.girolane.bank.order.AccountNumber;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Product;
import dev.girolane.database.Steps;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.Submission;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Asks a bank for the status of a payment that does not exist. That moves nothing, and a bank says "unknown" only to a client that it accepts. */
@Singleton
final class TestConnection {
    private static final AccountNumber ANY_ACCOUNT = AccountNumber.of(new Iban("DE89370400440532013000"));
    private static final Money ANY_AMOUNT = new Money(1, Currency.getInstance("EUR"));
    private final Connectors connectors;

    @Schema(name = "BankConnectionTest")
    public record Outcome(boolean ok, String detail) {}

    TestConnection(Connectors connectors) {
        this.connectors = connectors;
    }

    Uni<Outcome> test(Connection connection) {
        List<String> missing = connection.credentials().missingFor(connection.dialect());
        if (!missing.isEmpty()) {
            return Steps.just(new Outcome(false, "Load these credentials first: " + String.join(", ", missing) + "."));
        }
        BankProfile bank = connection.profiles().stream().findFirst().orElseGet(connection::profile);
        Credit credit = new Credit(ANY_AMOUNT, ANY_ACCOUNT, "Test", null, null, null, null, null, null);
        Product product = bank.dialect().products().keySet().stream()
                .min(Comparator.naturalOrder())
                .orElse(Product.SEPA);
        PaymentOrder order =
                new PaymentOrder(product, ANY_ACCOUNT, null, List.of(credit), false, null, null, false, null);
        String id = UUID.randomUUID().toString();
        return Uni.createFrom()
                .deferred(() -> connectors
                        .of(PaymentConnector.class, bank)
                        .status(new Submission(id, bank, order, Psu.PLATFORM), id))
                .map(status -> new Outcome(true, "The bank answered, and did not refuse the credentials."))
                .onFailure()
                .recoverWithItem(failure -> judge(bank, failure));
    }

    private static Outcome judge(BankProfile bank, Throwable failure) {
        if (!(failure instanceof BankRefusal refusal)) {
            return new Outcome(false, failure.getMessage() + ".");
        }
        if (refusal.status() == 401 && bank.dialect().access() == Dialect.Access.PRE_STEP) {
            return new Outcome(true, "The bank answered. It checks the credentials only when a payer logs in.");
        }
        String code = refusal.code().toUpperCase(Locale.ROOT);
        boolean accepted = code.contains("RESOURCE_UNKNOWN") || code.contains("NOT_FOUND");
        return new Outcome(
                accepted,
                accepted
                        ? "The bank answered, and accepted the credentials."
                        : (refusal.getMessage() + ". " + refusal.text()).strip());
    }
}
