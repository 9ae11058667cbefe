package dev.girolane.webhooks.harness;

import static dev.girolane.testkit.Eventually.eventually;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.quarkus.runtime.Startup;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import jakarta.mail.internet.MimeMessage;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** A real SMTP server, in this process. */
@Singleton
@Startup
public final class MailServer {
    private final GreenMail server;

    MailServer(@ConfigProperty(name = "girolane.smtp-port") int port) {
        ServerSetup setup = new ServerSetup(port, "127.0.0.1", ServerSetup.PROTOCOL_SMTP);
        setup.setServerStartupTimeout(60_000);
        server = new GreenMail(setup);
        server.start();
    }

    public int port() {
        return server.getSmtp().getPort();
    }

    public void addLogin(String user, String password) {
        server.setUser(user, user, password);
    }

    public List<MimeMessage> mailbox(String address) {
        return server.findReceivedMessages(user -> user.getEmail().equals(address), message -> true)
                .toList();
    }

    public MimeMessage await(String address) {
        return eventually().until(() -> mailbox(address), all -> !all.isEmpty()).get(0);
    }

    @PreDestroy
    void close() {
        server.stop();
    }
}
