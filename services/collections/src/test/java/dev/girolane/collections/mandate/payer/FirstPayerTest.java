package dev.girolane.collections.mandate.payer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.credit.Marks;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.payment.AttemptRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.Payments;
import dev.girolane.model.Mode;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class FirstPayerTest {
    private static final Instant NOW = Instant.parse("2027-01-04T09:00:00Z");
    private static final CollectionAccountId ACCOUNT = new CollectionAccountId("coll_main");
    private static final Iban CREDITOR = new Iban("AT611904300234573201");
    private static final String OWN = "DE89370400440532013000";
    private static final String STRANGERS = "DE02120300000000202051";

    private final Payment atBank = AttemptRules.start(
                    Payments.pending(ACCOUNT, OnLate.ACCEPT, NOW), new Bic("SANDDEFF"), NOW)
            .payment();
    private final Payment approved = Payments.hear(atBank, InstructionStatus.EXECUTED, null);

    @Test
    void theAccountIsThatOfTheOnlyPayerIfABankAcceptedTheirAttempt() {
        assertThat(payer(approved, credit(100, OWN))).map(Mandate.Debtor::iban).contains(new Iban(OWN));
        assertThat(payer(Payments.hear(atBank, InstructionStatus.ABANDONED, null), credit(100, STRANGERS)))
                .isEmpty();
        assertThat(payer(approved, credit(100, OWN), credit(1, STRANGERS))).isEmpty();
        assertThat(payer(approved, credit(100, null))).isEmpty();
        assertThat(payer(approved, credit(100, "CH9300762011623852957"))).isEmpty();
    }

    @Test
    void aStrangersCentUndoesNoMandateButTheSameSumDoes() {
        assertThat(FirstPayer.isInDoubt(approved, List.of(credit(100, OWN), credit(1, STRANGERS))))
                .isFalse();
        assertThat(FirstPayer.isInDoubt(approved, List.of(credit(100, STRANGERS), credit(100, OWN))))
                .isTrue();
    }

    private static Optional<Mandate.Debtor> payer(Payment payment, Credit... credits) {
        return FirstPayer.of(payment, List.of(credits), null, CREDITOR);
    }

    private Credit credit(long amount, String iban) {
        return new Credit(
                new CreditId("cr_1"),
                Mode.SANDBOX,
                ACCOUNT,
                1,
                LocalDate.of(2027, 1, 4),
                new Money(amount, approved.currency()),
                new PaymentView.Payer("A Payer", iban),
                null,
                null,
                Marks.parse(""),
                false);
    }
}
