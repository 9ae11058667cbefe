package dev.girolane.pis.verification;

import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.database.Steps;
import dev.girolane.model.instruction.PayeeCheck;
import dev.girolane.pis.connector.PayeeConnector;
import dev.girolane.psd2.connector.Connectors;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;

@Singleton
final class CheckPayee {
    private static final Logger LOG = Logger.getLogger(CheckPayee.class);
    private static final PayeeCheck.Answer NOT_POSSIBLE = new PayeeCheck.Answer(PayeeCheck.Result.NOT_POSSIBLE, null);
    private final Banks banks;
    private final Connectors connectors;

    CheckPayee(Banks banks, Connectors connectors) {
        this.banks = banks;
        this.connectors = connectors;
    }

    /** The scheme routes a check from any member bank to the payee's, so the first that offers them is asked. */
    Uni<PayeeCheck.Answer> check(PayeeCheck check) {

        return banks.offering(check.mode(), Dialect.Feature.PAYEE_CHECKS)
                .map(bank -> Uni.createFrom()
                        .deferred(
                                () -> connectors.of(PayeeConnector.class, bank).check(bank, check))
                        .onFailure()
                        .invoke(failure -> LOG.warnf("A payee was not checked: %s", failure))
                        .onFailure()
                        .recoverWithItem(NOT_POSSIBLE))
                .orElseGet(() -> Steps.just(NOT_POSSIBLE));
    }
}
