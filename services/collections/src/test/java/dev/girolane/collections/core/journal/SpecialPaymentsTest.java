package dev.girolane.collections.core.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.collections.core.payment.PaymentTerms;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.problem.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;

class SpecialPaymentsTest {
    private final World world = new World(1, new FeePlan.Rate(null, 25, 100, 100, 0));

    @Test
    void aChallengeDepositGoesBackWholeAndCostsNothing() {
        PaymentId id = world.create(10, 0, OnLate.ACCEPT, World.ACCOUNT, true);
        world.pay(id, 10);
        assertThat(world.lastOutbound().terms().amount()).isEqualTo(World.euros(10));
        assertThat(world.lastOutbound().route().destination()).isEqualTo(World.PAYER);
        assertThat(world.lastOutbound().waitingFor()).isNull();
        assertThat(world.fees()).isZero();
        assertThat(world.balance(LedgerAccount.AVAILABLE, World.MERCHANT)).isZero();
    }

    @Test
    void aDirectPaymentTakesNoMoneyFromOurStatementAndCannotBeRefunded() {
        PaymentId id = world.create(500, 0, OnLate.ACCEPT, PaymentTerms.DIRECT, false);
        world.pay(id, 500);
        assertThat(world.suspense()).hasSize(1);
        assertThatThrownBy(() -> world.refund(id, 100L))
                .isInstanceOfSatisfying(
                        Problem.class, problem -> assertThat(problem.detail()).contains("own account"));
    }

    @Test
    void anAliasPaysItsPaymentUnlessTheTextNamesAnotherToo() {
        PaymentId id = world.create(500);
        String both = "ALIAS " + world.reference(world.create(500));
        List.of("ALIAS", both)
                .forEach(text -> world.aliases.put(text, List.of(new CreditorReference(world.reference(id)))));
        world.post(World.entry(500, both));
        assertThat(world.suspense()).hasSize(1);
        world.post(World.entry(500, "ALIAS"));
        assertThat(world.payments.get(id).status()).isEqualTo(PaymentStatus.SETTLED);
    }
}
