package dev.girolane.collections.mandate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.debit.MandateBuilder;
import dev.girolane.model.Mode;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.MandateSpelling;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.money.Iban;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MandateRulesTest {
    private static final Instant NOW = Instant.parse("2027-01-04T09:00:00Z");
    private static final Iban OLD = new Iban("DE89370400440532013000");
    private static final Mandate.Debtor MOVED =
            new Mandate.Debtor("Paula", new Iban("DE02120300000000202051"), null, null);

    private final Mandate active = MandateBuilder.mandate()
            .id(MandateId.next(NOW))
            .account(AccountId.next(NOW))
            .mode(Mode.LIVE)
            .version(1)
            .customer(CustomerId.next(NOW))
            .collectionAccount(new CollectionAccountId("coll_main"))
            .scheme(DebitScheme.CORE)
            .oneOff(false)
            .status(MandateStatus.ACTIVE)
            .reference("M-1")
            .noticeDays(14)
            .createdAt(NOW)
            .debtor(new Mandate.Debtor("Paula", OLD, null, null))
            .signedOn(LocalDate.of(2027, 1, 4))
            .build();

    @ParameterizedTest
    @CsvSource({
        "AM04,ACTIVE,ACTIVE",
        "MD06,ACTIVE,ACTIVE",
        "AC04,BLOCKED,ACTIVE",
        "AC13,BLOCKED,ACTIVE",
        "MD01,BLOCKED,BLOCKED",
        "MD07,BLOCKED,BLOCKED"
    })
    void anotherAccountMendsOnlyWhatWasTheAccountsFault(
            String code, MandateStatus afterReturn, MandateStatus afterMove) {
        Mandate returned = MandateRules.afterReturn(active, OLD, code);

        assertThat(returned.status()).isEqualTo(afterReturn);
        assertThat(MandateRules.withDebtor(returned, MOVED).status()).isEqualTo(afterMove);
        assertThat(MandateRules.withDebtor(returned, new Mandate.Debtor("Paula Payer", OLD, null, null))
                        .status())
                .isEqualTo(afterReturn);
    }

    @Test
    void aDenialOutweighsAClosedAccountAndNothingRevivesACancelledMandate() {
        assertThat(MandateRules.afterReturn(MandateRules.afterReturn(active, OLD, "AC04"), OLD, "MD01")
                        .reasonCode())
                .isEqualTo("MD01");
        Mandate cancelled = MandateRules.cancelled(active);
        assertThat(MandateRules.withDebtor(MandateRules.afterReturn(cancelled, OLD, "AC04"), MOVED)
                        .status())
                .isEqualTo(MandateStatus.CANCELLED);
    }

    @ParameterizedTest
    @CsvSource({
        "2024-01-04,,0",
        "2024-01-03,,1",
        "2014-02-01,2024-01-04,0",
        "2014-02-01,2024-01-03,1",
        "2027-01-05,,1",
        "2026-05-01,2026-04-30,1"
    })
    void aMandateFromElsewhereMustHaveBeenSignedOrUsedWithinThreeYears(LocalDate signed, LocalDate used, int faults) {
        assertThat(MandateRules.faultsOf(signed, used, LocalDate.of(2027, 1, 4)))
                .hasSize(faults);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "Müller-1", "A_1", "/A", "A/", "A//B", "123456789012345678901234567890123456"})
    void aReferenceThatBanksCannotCarryIsRefusedAndNotRespelt(String reference) {
        assertThatIllegalArgumentException().isThrownBy(() -> MandateSpelling.checkedReference(reference));
    }

    @ParameterizedTest
    @ValueSource(strings = {"M-1", "12345678901234567890123456789012345"})
    void onASharedAccountNoMerchantCanHaveAnothersReference(String reference) {
        AccountId other = AccountId.next(NOW);
        String own = MandateReferences.prefixed(active.account(), reference);

        assertThat(MandateSpelling.checkedReference(own)).isEqualTo(MandateReferences.prefixed(active.account(), own));
        assertThat(List.of(MandateReferences.prefixed(other, reference), MandateReferences.prefixed(other, own)))
                .doesNotContain(own);
    }
}
