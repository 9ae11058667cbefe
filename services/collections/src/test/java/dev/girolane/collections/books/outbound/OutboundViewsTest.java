package dev.girolane.collections.books.outbound;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundKind;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.collections.core.outbound.OutboundTermsBuilder;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.Destination;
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
        OutboundTerms terms = OutboundTermsBuilder.outboundTerms()
                .id(OutboundId.payout(Instant.EPOCH))
                .kind(OutboundKind.PAYOUT)
                .account(new AccountId("acct_1"))
                .mode(mode)
                .collectionAccount(new CollectionAccountId("coll_1"))
                .source(LedgerAccount.AVAILABLE)
                .amount(amount)
                .fee(amount)
                .reference(CreditorReference.random(new Random(1)))
                .message("Payout")
                .note(OutboundTerms.Note.NONE)
                .traceparent("")
                .createdAt(Instant.EPOCH)
                .build();
        Outbound payout =
                Outbound.start(terms, OutboundState.Route.to(new Destination("Shop", new Iban(verified))), true);

        assertThat(OutboundViews.payout(payout).destination().iban()).hasToString(shown);
    }
}
