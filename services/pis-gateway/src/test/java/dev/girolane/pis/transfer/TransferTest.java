package dev.girolane.pis.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.id.InstructionId;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.psd2.connector.PendingApproval;
import java.net.URI;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class TransferTest {
    private static final Transfer.Signing VISIT =
            new Transfer.Signing("signing_1", URI.create("https://girolane.example"), Instant.MAX, null);

    private final Transfer asked = TransferBuilder.transfer()
            .id(new InstructionId("ins_1"))
            .status(InstructionStatus.CREATED)
            .build();
    private final Transfer unsigned = asked.created("first", false);

    @Test
    void onlyAStoredIdIsEverAuthorised() {
        assertThat(asked.authorising(VISIT).authorised()).isFalse();
        assertThat(unsigned.created("second", false).bankId()).isEqualTo("first");
    }

    @Test
    void withdrawalAndAuthorisationExcludeEachOther() {
        assertThat(unsigned.withdrawn().authorising(VISIT).authorised()).isFalse();
        assertThat(asked.withdrawn().created("late", false).status()).isEqualTo(InstructionStatus.ABANDONED);
        assertThat(unsigned.authorising(VISIT).withdrawn().status()).isEqualTo(InstructionStatus.AWAITING_APPROVAL);
    }

    @Test
    void acceptedBeforeItIsSignedIsStillUnsigned() {
        assertThat(unsigned.withReport(BankStatus.of(BankStatus.Code.ACTC))).isEqualTo(unsigned);
    }

    @Test
    void oneThatLapsesUnsignedIsCreatedAgainUnderAnotherKey() {
        Transfer lapsed = unsigned.authorising(VISIT).lapsed();
        assertThat(lapsed.bankId()).isNull();
        assertThat(lapsed.key()).isNotEqualTo(unsigned.key());
        assertThat(lapsed.created("second", true).withReport(BankStatus.of(BankStatus.Code.ACCP)))
                .extracting(Transfer::bankId, Transfer::status)
                .containsExactly("second", InstructionStatus.ACCEPTED);
        assertThat(lapsed.withdrawn().status()).isEqualTo(InstructionStatus.ABANDONED);
    }

    @Test
    void whatWasSignedOrLacksFundsOrKeepsLapsingIsNeverCreatedAgain() {
        BankStatus rejected = BankStatus.of(BankStatus.Code.RJCT);
        Transfer signed = unsigned.authorising(VISIT).withReport(BankStatus.of(BankStatus.Code.ACCP));
        assertThat(unsigned.mayHaveLapsed(rejected)).isTrue();
        assertThat(signed.mayHaveLapsed(rejected)).isFalse();
        assertThat(signed.lapsed()).isEqualTo(signed);
        assertThat(unsigned.mayHaveLapsed(new BankStatus(BankStatus.Code.RJCT, false)))
                .isFalse();
        assertThat(TransferBuilder.from(unsigned)
                        .lapses(Transfer.MOST_LAPSES)
                        .build()
                        .mayHaveLapsed(rejected))
                .isFalse();
    }

    @Test
    void anAuthorisationIsForgottenOnlyOnceTheBankHasDeletedItsBasket() {
        Transfer inBasket = unsigned.authorising(VISIT).inBasket("b-1");
        Transfer shown =
                inBasket.awaiting(new Transfer.Approval(VISIT.id(), new PendingApproval("a-1", null), Instant.EPOCH));
        assertThat(inBasket.mayBeSigned()).isFalse();
        assertThat(inBasket.awaiting(null).mayBeSigned())
                .as("the bank had its signature already")
                .isTrue();
        assertThat(shown.outOfBasket("b-1", true).mayBeSigned()).isFalse();
        assertThat(shown.outOfBasket("b-1", false).authorisations())
                .containsExactly(new Transfer.Started("b-1", "a-1"));
    }

    @Test
    void aTransferThatWasHeldLapsesHoweverOftenThatHappensAndIsNotGivenUp() {
        BankStatus cancelled = new BankStatus(BankStatus.Code.CANC, null);
        Transfer worn = TransferBuilder.from(asked.created("first", true).authorising(VISIT))
                .lapses(Transfer.MOST_LAPSES)
                .build();

        assertThat(worn.mayHaveLapsed(cancelled)).isFalse();
        assertThat(worn.held().mayHaveLapsed(cancelled)).isTrue();
        assertThat(worn.held().bankId())
                .as("until the bank says that it is cancelled")
                .isEqualTo("first");
        assertThat(worn.held().lapsed().isUnsigned()).isTrue();
        assertThat(worn.held().lapsed().authorising(VISIT).isHeld()).isFalse();
    }
}
