package dev.girolane.identity.audit;

import dev.girolane.database.Writes;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import io.vertx.ext.web.RoutingContext;

/** An open transaction, and who is behind it. */
public record Act(Writes transaction, RoutingContext http, Author author) {

    /** The act of a route's caller. */
    static Act ofCaller(Writes transaction, RoutingContext http) {
        Caller caller = new Call(http).caller();
        Caller.Person user = caller.user();
        return new Act(
                transaction,
                http,
                Author.of(http, caller.credential(), caller.ownId(), user == null ? null : user.id()));
    }

    /** Only on a route with a scope. */
    public Caller caller() {
        return new Call(http).caller();
    }

    public String traceparent() {
        return new Call(http).traceparent();
    }
}
