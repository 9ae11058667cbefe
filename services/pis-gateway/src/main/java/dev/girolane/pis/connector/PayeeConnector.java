package dev.girolane.pis.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.model.instruction.PayeeCheck;
import dev.girolane.psd2.connector.Connector;
import io.smallrye.mutiny.Uni;

/** The port for checking that an account is held in a name. */
public interface PayeeConnector extends Connector {
    Uni<PayeeCheck.Answer> check(BankProfile bank, PayeeCheck check);
}
