package dev.girolane.identity.fee;

import dev.girolane.identity.audit.AuditAction;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.AuditedTransactions;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/fee-plans")
@Tag(name = "Fee plans")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class FeePlanResource {
    private final FeePlanRepository plans;
    private final AuditedTransactions transactions;
    private final AuditLog audit;
    private final Clock clock;

    FeePlanResource(FeePlanRepository plans, AuditedTransactions transactions, AuditLog audit, Clock clock) {
        this.plans = plans;
        this.transactions = transactions;
        this.audit = audit;
        this.clock = clock;
    }

    @POST
    @RequiresScope(Scope.FEE_PLANS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Create a fee plan",
            description = "For the operator. Give it to an account as its `fee_plan_id`.")
    @APIResponseSchema(value = FeePlanView.class, responseCode = "201")
    public Uni<Answer> createFeePlan(@Context Call call, NewFeePlan request) {
        Caller caller = call.operator();
        caller.requireLive();
        return transactions.once(
                call,
                audited -> plans.persist(new StoredFeePlan(request.name().strip(), request.fees(), clock.instant()))
                        .map(StoredFeePlan::view)
                        .call(plan -> audit.append(
                                audited,
                                AuditAction.of(
                                                caller.ownId(),
                                                "fee_plan.created",
                                                plan.id().value())
                                        .changing(null, plan)))
                        .map(Answer::created));
    }

    @GET
    @RequiresScope(Scope.FEE_PLANS_READ)
    @WithSession
    @Operation(summary = "List the fee plans that the caller may see")
    public Uni<Page<FeePlanView>> listFeePlans(@Context Call call, @BeanParam Paging paging) {
        return plans.page(call.caller(), paging).map(page -> page.map(StoredFeePlan::view));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.FEE_PLANS_READ)
    @WithSession
    @Operation(summary = "Read a fee plan")
    public Uni<FeePlanView> getFeePlan(@Context Call call, @RestPath String id) {
        return plans.visibleTo(call.caller(), id).map(StoredFeePlan::view);
    }
}
