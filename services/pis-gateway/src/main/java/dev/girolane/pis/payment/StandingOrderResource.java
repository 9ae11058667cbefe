package dev.girolane.pis.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.database.Steps;
import dev.girolane.model.instruction.BankView;
import dev.girolane.model.instruction.StandingOrders;
import dev.girolane.model.service.InternalScope;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.OpenedPayment;
import dev.girolane.pis.connector.Refusals;
import dev.girolane.pis.connector.Submission;
import dev.girolane.pis.journey.Journeys;
import dev.girolane.web.caller.Internal;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** Periodic payments into a collection account, which a schedule's customer approves once. */
@Path("/internal/standing-orders")
@Internal(InternalScope.STANDING_ORDERS)
@Produces(MediaType.APPLICATION_JSON)
@Consumes(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class StandingOrderResource {
    private final Journeys journeys;
    private final Banks banks;
    private final Clock clock;

    StandingOrderResource(Journeys journeys, Banks banks, Clock clock) {
        this.journeys = journeys;
        this.banks = banks;
        this.clock = clock;
    }

    /** Lists the banks that would take the standing order, and at which it could be stopped again. */
    @POST
    @Path("/banks")
    public Uni<List<BankView>> listBanksForStandingOrder(StandingOrders.NewStandingOrder order) {
        return Steps.just(banks.offered(order.mode()).stream()
                .filter(bank -> takes(bank, order))
                .map(bank -> new BankView(bank.bic(), bank.name()))
                .toList());
    }

    /** Creates the standing order at the bank. No money moves until the payer approves it. */
    @POST
    public Uni<StandingOrders.Opened> openStandingOrder(StandingOrders.Opening opening) {
        StandingOrders.Placed placed = opening.placed();
        if (banks.offered(placed.order().mode()).stream()
                .noneMatch(bank -> bank.bic().equals(placed.bank()) && takes(bank, placed.order()))) {
            throw Problem.invalid("bank", "does not take this standing order");
        }
        return journeys.open(
                        submission(placed, opening.payerIp()),
                        opening.returnUrl(),
                        placed.order().message())
                .onFailure(BankRefusal::isClear)
                .transform(Refusals::toPayer)
                .map(opened -> new StandingOrders.Opened(
                        new StandingOrders.Held(placed, opened.bankId()), requireNonNull(opened.page())));
    }

    @POST
    @Path("/status")
    public Uni<StandingOrders.StandingOrderState> refreshStandingOrder(StandingOrders.Held held) {
        return journeys.status(submission(held.placed(), null), held.handle())
                .onFailure()
                .recoverWithItem(BankStatus.UNKNOWN)
                .map(reported -> new StandingOrders.StandingOrderState(reported.status(), reported.reason()));
    }

    /** Asks the bank to stop it. The request may have worked even if its answer is lost, so the status decides. */
    @POST
    @Path("/stop")
    public Uni<StandingOrders.StandingOrderState> stopStandingOrder(StandingOrders.Held held) {
        return journeys.withdraw(List.of(new OpenedPayment(submission(held.placed(), null), held.handle())))
                .onFailure()
                .recoverWithNull()
                .chain(() -> refreshStandingOrder(held));
    }

    private boolean takes(BankProfile bank, StandingOrders.NewStandingOrder order) {
        return bank.has(Dialect.Feature.CANCELLATION)
                && PeriodicOrders.of(order)
                        .filter(periodic -> Products.isTaken(periodic, bank, LocalDate.now(clock)))
                        .isPresent();
    }

    private Submission submission(StandingOrders.Placed placed, @Nullable String payerIp) {
        StandingOrders.NewStandingOrder order = placed.order();
        return new Submission(
                placed.key(),
                banks.require(order.mode(), placed.bank()),
                PeriodicOrders.of(order).orElseThrow(),
                Psu.of(order.account(), payerIp));
    }
}
