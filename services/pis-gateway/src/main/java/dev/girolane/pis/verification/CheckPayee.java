package dev.girolane.pis.verification;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.berlin.BerlinClient;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.database.Steps;
import dev.girolane.model.instruction.PayeeCheck;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.UUID;
import org.jboss.logging.Logger;

@Singleton
final class CheckPayee {
    private static final Logger LOG = Logger.getLogger(CheckPayee.class);
    private static final PayeeCheck.Answer NOT_POSSIBLE = new PayeeCheck.Answer(PayeeCheck.Result.NOT_POSSIBLE, null);
    private final Banks banks;
    private final BerlinClient client;

    CheckPayee(Banks banks, BerlinClient client) {
        this.banks = banks;
        this.client = client;
    }

    /** The scheme routes a check from any member bank to the payee's, so the first that offers them is asked. */
    Uni<PayeeCheck.Answer> check(PayeeCheck check) {
        PaymentWire.PayeeQuestion question = new PaymentWire.PayeeQuestion(
                new PaymentWire.Party(check.name().replaceAll("\\p{Cc}", " ")), Wire.AccountReference.of(check.iban()));
        return banks.offering(check.mode(), Dialect.Feature.PAYEE_CHECKS)
                .map(bank -> client.post(
                                bank,
                                "/v1/payee-verifications",
                                UUID.randomUUID(),
                                Map.of(),
                                question,
                                PaymentWire.PayeeAnswer.class)
                        .map(CheckPayee::read)
                        .onFailure()
                        .invoke(failure -> LOG.warnf("A payee was not checked: %s", failure))
                        .onFailure()
                        .recoverWithItem(NOT_POSSIBLE))
                .orElseGet(() -> Steps.just(NOT_POSSIBLE));
    }

    private static PayeeCheck.Answer read(PaymentWire.PayeeAnswer answer) {
        return switch (requireNonNullElse(answer.partyNameMatch(), "")) {
            case "MTCH" -> new PayeeCheck.Answer(PayeeCheck.Result.MATCH, null);
            case "CMTC" -> new PayeeCheck.Answer(PayeeCheck.Result.CLOSE_MATCH, answer.matchedName());
            case "NMTC" -> new PayeeCheck.Answer(PayeeCheck.Result.NO_MATCH, null);
            default -> NOT_POSSIBLE;
        };
    }
}
