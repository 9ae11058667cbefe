package dev.girolane.portal.message;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.api.Form;
import dev.girolane.portal.api.Listing;
import dev.girolane.portal.api.Refused;
import dev.girolane.portal.developer.Delivery;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.page.Pages;
import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/portal/messages")
public class MessageResource {
    private final Api api;
    private final Pages pages;
    private final Form form;
    private final Frame frame;

    public record MailServer(
            String host,
            @Nullable Integer port,
            String security,
            @Nullable String username,
            @Nullable String password,
            String from,
            @Nullable String fromName) {
        @Override
        public String toString() {
            return "MailServer[" + host + "]";
        }
    }

    public record SmsAccount(String accountSid, @Nullable String authToken, String from) {
        @Override
        public String toString() {
            return "SmsAccount[" + accountSid + "]";
        }
    }

    /** Where one is null, the platform's is used. */
    public record Senders(
            @Nullable MailServer email, @Nullable SmsAccount sms) {
        public MailServer emailOrBlank() {
            return email == null ? new MailServer("", null, "starttls", null, null, "", null) : email;
        }

        public SmsAccount smsOrBlank() {
            return sms == null ? new SmsAccount("", null, "") : sms;
        }
    }

    /** A live message has a status and hides its text. One that the sandbox kept has its text and no status. */
    public record Message(
            String channel,
            @Nullable String objectId,
            @Nullable String status,
            @Nullable List<Delivery.Attempt> attempts,
            @Nullable String to,
            @Nullable String subject,
            @Nullable String text,
            Instant createdAt) {
        public @Nullable String lastError() {
            return attempts == null || attempts.isEmpty()
                    ? null
                    : attempts.get(attempts.size() - 1).error();
        }
    }

    @CheckedTemplate(basePath = "message")
    static class Templates {
        static native TemplateInstance messages(Senders senders, Listing<Message> page);
    }

    MessageResource(Api api, Pages pages, Form form, Frame frame) {
        this.api = api;
        this.pages = pages;
        this.form = form;
        this.frame = frame;
    }

    @GET
    public Response show() {
        return pages.show(Templates.messages(
                api.at("message-senders").get(Senders.class),
                frame.isSandbox()
                        ? api.at("sandbox", "messages").page(Message.class)
                        : api.at("messages").page(Message.class)));
    }

    @POST
    @Path("/email")
    public Response setMailServer() {
        try {
            api.at("message-senders", "email")
                    .put(new MailServer(
                            form.text("host"),
                            form.number("port"),
                            form.text("security"),
                            form.optional("username"),
                            form.isTicked("password") ? form.verbatim("password") : null,
                            form.text("sender"),
                            form.optional("from_name")));
        } catch (Refused refusal) {
            throw refusal.renaming("from", "sender").renaming("password", "mail_password");
        }
        return pages.done("/messages", say("mail_server_saved"));
    }

    @POST
    @Path("/sms")
    public Response setSmsAccount() {
        try {
            api.at("message-senders", "sms")
                    .put(new SmsAccount(form.text("account_sid"), form.text("auth_token"), form.text("sender")));
        } catch (Refused refusal) {
            throw refusal.renaming("from", "sender");
        }
        return pages.done("/messages", say("twilio_saved"));
    }

    @POST
    @Path("/{channel: email|sms}/remove")
    public Response remove(@RestPath String channel) {
        api.at("message-senders", channel).delete();
        return pages.done("/messages", say("sender_removed"));
    }
}
