package dev.girolane.collections.outbound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.outbound.rules.Order;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.outbound.rules.State;
import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.events.outbound.Destination;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.time.Instant;
import java.util.Currency;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutboundViewsTest {
    @ParameterizedTest
    @CsvSource({
        "LIVE, NL91ABNA0417164300, NL91ABNA0417164300",
        "SANDBOX, NL91ABNA0417164300, DE89370400440532013000",
        "SANDBOX, GB33BUKB20201555555555, GB29NWBK60161331926819",
        "SANDBOX, DE82999000000000000001, DE82999000000000000001"
    })
    void aSandboxPayoutDoesNotShowAnAccountAtARealBank(Mode mode, String verified, String shown) {
        Money amount = new Money(100, Currency.getInstance("EUR"));
        Order order = new Order(
                OutboundId.payout(Instant.EPOCH),
                null,
                new AccountId("acct_1"),
                mode,
                new CollectionAccountId("coll_1"),
                null,
                LedgerAccount.AVAILABLE,
                amount,
                amount,
                CreditorReference.random(new Random(1)),
                "Payout",
                Order.Note.NONE,
                "",
                Instant.EPOCH);
        Outbound payout = Outbound.start(order, State.Route.to(new Destination("Shop", new Iban(verified))), true);

        assertThat(OutboundViews.payout(payout).destination().iban()).hasToString(shown);
    }
}
