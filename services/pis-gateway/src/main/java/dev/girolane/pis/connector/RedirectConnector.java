package dev.girolane.pis.connector;

import dev.girolane.bank.BankProfile;
import dev.girolane.events.instruction.NewInstruction;
import io.smallrye.mutiny.Uni;
import java.net.URI;

/** A bank at which the payer approves a payment on the bank's own pages. Any failure means that the outcome is not known. */
public interface RedirectConnector {
    record Opened(String bankId, URI approvalUrl) {}

    Uni<Opened> open(BankProfile bank, NewInstruction instruction);

    Uni<BankWord> status(BankProfile bank, NewInstruction instruction, String bankId);

    /** Asks the bank to drop a payment. Only {@link #status} says whether it did. */
    Uni<Void> withdraw(BankProfile bank, NewInstruction instruction, String bankId);
}
