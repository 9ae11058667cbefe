package dev.girolane.sandboxbank.payment;

import dev.girolane.events.instruction.PayerChoice;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.server.Cancellable;

/** Does on an approval page what a payer would, for callers with no browser. */
@Path("/internal/payer-choices")
@Internal("payer")
@Cancellable(false)
public class SimulatedPayerResource {
    private final BankPayments payments;

    SimulatedPayerResource(BankPayments payments) {
        this.payments = payments;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<Void> choose(PayerChoice choice) {
        return payments.byToken(choice.approvalUrl().getPath().replaceFirst(".*/", ""))
                .chain(payment -> switch (choice.outcome()) {
                    case APPROVE -> payments.approve(payment, account -> account.kind() == Account.Kind.MAIN);
                    case INSUFFICIENT_FUNDS ->
                        payments.approve(payment, account -> account.kind() == Account.Kind.EMPTY);
                    case DECLINE -> payments.decline(payment);
                })
                .replaceWithVoid();
    }
}
