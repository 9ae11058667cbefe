package dev.girolane.identity.audit;

import dev.girolane.database.Transaction;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;

/** An open transaction, with the request that it serves and the author whom its audit entries name. */
public record AuditedTransaction(Transaction transaction, Call call, Author author) {
    /** The route's caller is the author. */
    static AuditedTransaction ofCaller(Transaction transaction, Call call) {
        Caller caller = call.caller();
        Caller.Person user = caller.user();
        return new AuditedTransaction(
                transaction,
                call,
                Author.of(call, caller.credential(), caller.ownId(), user == null ? null : user.id()));
    }

    /** Says who is calling. Only a route with a scope knows that. */
    public Caller caller() {
        return call.caller();
    }

    public String traceparent() {
        return call.traceparent();
    }
}
