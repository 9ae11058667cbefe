package dev.girolane.collections.report;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.Query;
import dev.girolane.web.paging.Page;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/payment-owners")
@Tag(name = "Payments")
@Produces(MediaType.APPLICATION_JSON)
public class PaymentOwnerResource {
    /** An id starts with its time, and eight characters of that narrow the search to a thirtieth of a second. */
    private static final Pattern BEGINNING = Pattern.compile("pay_[0-9a-z]{8,31}");

    private static final int MOST = 200;
    private final Database database;

    public record PaymentOwner(PaymentId paymentId, AccountId accountId) {}

    PaymentOwnerResource(Database database) {
        this.database = database;
    }

    @GET
    @RequiresScope(Scope.PAYMENTS_READ)
    @Operation(
            summary = "Find out whose a payment is",
            description = "The operator finds every account's, and a reseller those that were made under it.")
    public Uni<Page<PaymentOwner>> listPaymentOwners(
            @Context Call call,
            @RestQuery("payment_id")
                    @Parameter(description = "The id, or at least its first 12 characters.", required = true)
                    @Nullable
                    String payment) {
        String start = Query.required("payment_id", payment);
        if (!BEGINNING.matcher(start).matches()) {
            throw Problem.invalid("payment_id", "must be a payment's id, or at least its first 12 characters");
        }
        Caller caller = call.caller();
        Statement select = Statement.of(
                        "SELECT id, account_id FROM payment WHERE id >= ? AND id < ? AND mode = ?",
                        start,
                        start + "~",
                        caller.mode())
                .plusIfGiven(
                        "AND ? IN (account_id, details ->> 'reseller')",
                        caller.accountType() == AccountType.OPERATOR ? null : caller.accountId())
                .plus("ORDER BY id DESC LIMIT " + MOST);
        return database.list(
                        select,
                        row -> new PaymentOwner(new PaymentId(row.text("id")), new AccountId(row.text("account_id"))))
                .map(Page::whole);
    }
}
