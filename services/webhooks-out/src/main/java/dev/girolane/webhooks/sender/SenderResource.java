package dev.girolane.webhooks.sender;

import dev.girolane.database.Database;
import dev.girolane.destination.Destinations;
import dev.girolane.model.delivery.MessageRequest.Channel;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/message-senders")
@Tag(name = "Messages")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class SenderResource {
    private final Senders senders;
    private final Destinations destinations;
    private final Database database;
    private final Platform platform;

    /** Where one is null, the platform's is used. */
    @Schema(name = "MessageSenders")
    public record Own(@Nullable SmtpSender email, @Nullable TwilioSender sms) {}

    SenderResource(Senders senders, Destinations destinations, Database database, Platform platform) {
        this.senders = senders;
        this.destinations = destinations;
        this.database = database;
        this.platform = platform;
    }

    @GET
    @RequiresScope(Scope.MESSAGES_READ)
    @Operation(summary = "Read the account's own senders, without their secrets")
    public Uni<Own> getMessageSenders(@Context Call call) {
        return read(call);
    }

    @PUT
    @Path("/email")
    @RequiresScope(Scope.MESSAGES_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Set the account's SMTP server")
    public Uni<Own> setEmailSender(@Context Call call, SmtpSender sender) {
        if (sender.security() == SmtpSender.Security.NONE && !platform.allowHttp()) {
            throw Problem.invalid("security", "must be starttls or tls");
        }
        if ((sender.username() == null) != (sender.password() == null)) {
            throw Problem.invalid("password", "and username go together: give both or neither");
        }
        return destinations
                .checkForSaving("host", sender.host())
                .chain(() -> save(call, Channel.EMAIL, sender))
                .chain(() -> read(call));
    }

    @PUT
    @Path("/sms")
    @RequiresScope(Scope.MESSAGES_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Set the account's Twilio account")
    public Uni<Own> setSmsSender(@Context Call call, TwilioSender sender) {
        return save(call, Channel.SMS, sender).chain(() -> read(call));
    }

    @DELETE
    @Path("/email")
    @RequiresScope(Scope.MESSAGES_WRITE)
    @Operation(summary = "Go back to the platform's SMTP server")
    public Uni<Own> deleteEmailSender(@Context Call call) {
        return senders.delete(database, slotToChange(call, Channel.EMAIL)).chain(() -> read(call));
    }

    @DELETE
    @Path("/sms")
    @RequiresScope(Scope.MESSAGES_WRITE)
    @Operation(summary = "Go back to the platform's Twilio account")
    public Uni<Own> deleteSmsSender(@Context Call call) {
        return senders.delete(database, slotToChange(call, Channel.SMS)).chain(() -> read(call));
    }

    private Uni<Integer> save(Call call, Channel channel, Record sender) {
        Senders.Slot slot = slotToChange(call, channel);
        return database.transaction(transaction -> senders.save(transaction, call.caller(), slot, sender));
    }

    private Uni<Own> read(Call call) {
        return senders.find(database, slot(call, Channel.EMAIL), SmtpSender.class)
                .chain(email -> senders.find(database, slot(call, Channel.SMS), TwilioSender.class)
                        .map(sms -> new Own(
                                email.map(SmtpSender::withoutSecret).orElse(null),
                                sms.map(TwilioSender::withoutSecret).orElse(null))));
    }

    /** A sender sees, and can alter, every payment link that the account's customers get. */
    private static Senders.Slot slotToChange(Call call, Channel channel) {
        call.caller().requireInCharge("message senders");
        return slot(call, channel);
    }

    private static Senders.Slot slot(Call call, Channel channel) {
        Caller caller = call.caller();
        return new Senders.Slot(caller.accountId(), caller.mode(), channel);
    }
}
