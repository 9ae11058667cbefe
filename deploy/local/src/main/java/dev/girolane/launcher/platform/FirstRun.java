package dev.girolane.launcher.platform;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.launcher.data.Settings;
import dev.girolane.model.service.FirstRunLink;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;

/** Tells a company where to go next: to the one-time link until that has been used, and then to the portal. */
public final class FirstRun {
    private FirstRun() {}

    public static String nextStep(Settings settings, int gatewayPort) throws IOException, InterruptedException {
        String local = "http://localhost:" + gatewayPort;
        String base = requireNonNullElse(System.getenv("GIROLANE_PUBLIC_URL"), local);
        String link = FirstRunLink.pathAndQuery(requireNonNullElse(
                System.getenv("GIROLANE_SERVICE_SECRETS_INSTALLER"),
                settings.secret("service." + Environment.INSTALLER)));
        int status = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create(local + link))
                                .timeout(Duration.ofSeconds(30))
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .statusCode();
        return status == 410
                ? "Sign in at " + base + "/portal"
                : "To set up your company, open this link. It works once.\n\n  " + base + link + "\n";
    }
}
