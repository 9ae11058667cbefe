package dev.girolane.pis.journey;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.Psu;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.net.URI;
import java.util.Currency;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JourneyTest {
    private final Journey leaving = JourneyBuilder.journey()
            .id("journey_1")
            .key("ins_1")
            .mode(Mode.SANDBOX)
            .bank(new Bic("SANDSESS"))
            .order(PaymentOrder.single(
                    null,
                    Credit.referenced(
                            new Money(100, Currency.getInstance("EUR")),
                            new Iban("DE89370400440532013000"),
                            "Operator",
                            CreditorReference.random(new Random(1)),
                            "Shop")))
            .psu(Psu.of(new AccountId("acct_1"), "127.0.0.1"))
            .returnUrl(URI.create("https://pay.example/return"))
            .left(true)
            .withdrawn(false)
            .bankId("1")
            .build();

    @Test
    void aBankThatFailsBeforeThePayerHasAnythingToSignEndsTheJourney() {
        assertThat(leaving.withoutItsBank())
                .extracting(Journey::neverHappened, Journey::unreached)
                .containsExactly(true, true);
    }

    @Test
    void aPayerWhoMayHaveSomethingToSignIsNeverToldThatNothingWasPaid() {
        List<Journey> signable = List.of(
                JourneyBuilder.from(leaving)
                        .page(URI.create("https://bank.example/sign"))
                        .build(),
                JourneyBuilder.from(leaving).authorisationId("1").build(),
                leaving.as("holder-1"));

        assertThat(signable)
                .allSatisfy(journey -> assertThat(journey.withoutItsBank()).isEqualTo(journey));
    }
}
