package dev.girolane.pis.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.id.InstructionId;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.connector.BankStatus;
import org.junit.jupiter.api.Test;

class TransferTest {
    private final Transfer asked =
            new Transfer(new InstructionId("ins_1"), null, InstructionStatus.CREATED, null, null, false, false, null);
    private final Transfer unsigned = asked.created("first", false);

    @Test
    void onlyAStoredIdIsEverAuthorised() {
        assertThat(asked.authorising().authorised()).isFalse();
        assertThat(unsigned.created("second", false).bankId()).isEqualTo("first");
    }

    @Test
    void withdrawalAndAuthorisationExcludeEachOther() {
        assertThat(unsigned.withdrawn().authorising().authorised()).isFalse();
        assertThat(asked.withdrawn().created("late", false).status()).isEqualTo(InstructionStatus.ABANDONED);
        assertThat(unsigned.authorising().withdrawn().status()).isEqualTo(InstructionStatus.AWAITING_APPROVAL);
    }

    @Test
    void acceptedBeforeItIsSignedIsStillUnsigned() {
        assertThat(unsigned.withReport(BankStatus.of(BankStatus.Code.ACTC))).isEqualTo(unsigned);
    }
}
