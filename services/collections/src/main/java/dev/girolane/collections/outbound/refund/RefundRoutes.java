package dev.girolane.collections.outbound.refund;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.client.TransferClient;
import dev.girolane.collections.books.credit.Credits;
import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.journal.Refunds;
import dev.girolane.collections.core.outbound.Approval;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.instruction.PayeeCheck;
import dev.girolane.model.outbound.ApprovalReason;
import dev.girolane.model.outbound.Destination;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jspecify.annotations.Nullable;

/** Decides how a destination that a caller gives is to be treated. The gate then asks whether that account paid the money. */
@Singleton
final class RefundRoutes {
    private final Database database;
    private final Credits credits;
    private final TransferClient pis;

    RefundRoutes(Database database, Credits credits, @RestClient TransferClient pis) {
        this.database = database;
        this.credits = credits;
        this.pis = pis;
    }

    /** What the operator asks for leaves although the account is suspended. */
    static OutboundState.Route askedBy(Caller caller, OutboundState.Route route) {
        return caller.ownType() == AccountType.OPERATOR
                ? route.with(route.approval().granting(List.of(ApprovalReason.ACCOUNT_SUSPENDED)))
                : route;
    }

    /** An account that did not pay is checked with its bank, unless the statement named no account for that much money. */
    Uni<OutboundState.Route> to(Caller caller, Payment payment, NewDestination given, @Nullable Long asked, Use from) {
        Destination destination = given.toDestination();
        return credits.ofPayment(database, payment.id()).chain(allocations -> {
            Optional<Destination> payer = allocations.stream()
                    .map(Allocation::credit)
                    .filter(credit -> credit.cameFrom(destination.iban()))
                    .findFirst()
                    .map(Credit::origin)
                    .map(origin -> origin.with(destination.bic(), destination.address()));
            Money anonymous = Allocation.sum(
                    allocations.stream()
                            .filter(part -> part.credit().isAnonymous() && part.use() != Use.REVERSED)
                            .toList(),
                    payment.currency());
            Money left = from == Use.OWED ? payment.funds().owed() : Refunds.refundable(payment, allocations);
            boolean beyondAnonymous = requireNonNullElse(asked, left.minorUnits()) > anonymous.minorUnits();
            if (payer.isEmpty() && (caller.resellerActs() || beyondAnonymous)) {
                return checked(caller, payment, destination);
            }
            return Steps.just(route(caller, payer.orElse(destination), null));
        });
    }

    private Uni<OutboundState.Route> checked(Caller caller, Payment payment, Destination destination) {
        return pis.checkPayee(new PayeeCheck(payment.mode(), destination.iban(), destination.name()))
                .map(answer -> {
                    if (answer.result() == PayeeCheck.Result.NO_MATCH) {
                        throw Problem.invalid("destination", "is not held in that name, its bank says");
                    }
                    return route(caller, destination, answer.result());
                });
    }

    private static OutboundState.Route route(
            Caller caller, Destination destination, PayeeCheck.@Nullable Result check) {
        return new OutboundState.Route(destination, check, null, null, Approval.NONE, caller.resellerActs());
    }
}
