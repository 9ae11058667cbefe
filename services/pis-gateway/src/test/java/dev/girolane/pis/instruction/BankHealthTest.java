package dev.girolane.pis.instruction;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BankHealthTest {
    @ParameterizedTest
    @CsvSource({"0,0,IDLE", "21,1,HEALTHY", "20,1,DEGRADED", "3,1,DEGRADED", "2,1,FAILING"})
    void aBankIsJudgedByItsShareOfErrors(long attempts, long errors, BankHealthResource.Status status) {
        assertThat(BankHealthResource.Status.of(attempts, errors)).isEqualTo(status);
    }
}
