package dev.girolane.acceptance.release.recording;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.acceptance.release.BankFeed;
import dev.girolane.acceptance.release.Feed;
import dev.girolane.acceptance.release.FileFeed;
import dev.girolane.acceptance.release.Installation;
import dev.girolane.acceptance.release.Manifest;
import dev.girolane.acceptance.release.MovedClock;
import dev.girolane.acceptance.release.SignIn;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Programs;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/**
 * Has a release write {@code deploy/contracts/released/data} anew. Its name keeps it out of every build that does not ask for it;
 * {@code docs/contributing.md} has the command.
 */
class Recording {
    /** An endpoint is disabled once it has failed for five days. */
    private static final Duration EARLIER = Duration.ofDays(-6);

    private final Path checkout = Path.of(System.getProperty("girolane.release", Launcher.HOME.toString()));
    private final Path data =
            Launcher.HOME.resolve(System.getProperty("girolane.data", "deploy/acceptance/target/recording"));
    private final int port = Integer.getInteger("girolane.port", 8180);

    @Test
    void theReleaseWritesItsData() throws Exception {
        assertThat(git("status", "--porcelain", "--", "libs", "services", "deploy/local"))
                .as("changes that are no part of the release")
                .isEmpty();
        Installation earlier = new Installation(checkout, data, port, MovedClock.by(EARLIER));
        assertThat(data).as("the folder for the new installation").doesNotExist();
        try (Site site = new Site();
                Socket deadEnd = new Socket()) {
            deadEnd.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            earlier.up();
            record(earlier, new Stage(earlier, site, URI.create("http://127.0.0.1:" + deadEnd.getLocalPort())));
        } finally {
            earlier.run("down");
        }
        Folders.delete(data);
    }

    private void record(Installation earlier, Stage stage) throws Exception {
        AccessHistories access = new AccessHistories(stage);
        access.admitOwner();
        access.addFailingEndpoint();
        stage.holds.jobs("webhooks-out", "disabled-notice");
        earlier.run("down");

        Map<String, String> mailThatFails = Map.of(
                "GIROLANE_SMTP_HOST", stage.deadEnd.getHost(),
                "GIROLANE_SMTP_PORT", Integer.toString(stage.deadEnd.getPort()),
                "GIROLANE_SMTP_FROM", "platform@girolane.example");
        new Installation(checkout, data, port, mailThatFails).up();
        stage.holds.awaitJob("webhooks-out", "disabled-notice");
        Mishaps.restore(stage);
        tellHistories(stage);
        access.tell();

        Answers answers = new Answers(stage);
        answers.readEverything();
        SignIn signIn = access.signIn();
        new Interruption(stage).happen(answers);
        earlier.run("down");

        Manifest manifest = new Manifest(
                DataFiles.WARNING,
                git("rev-parse", "--short", "HEAD"),
                Instant.now(),
                stage.operator.gateway().toString(),
                List.of(stage.site.url(""), stage.deadEnd.toString()),
                signIn,
                stage.keys,
                stage.underWay);
        new DataFiles(data).write(manifest, answers.all());
    }

    private static void tellHistories(Stage stage) {
        BankFeed bank = BankFeed.of(stage.operator, "EUR");
        FileFeed files = stage.fileFeed("PLN");
        CompletableFuture<Void> inFiles = CompletableFuture.runAsync(() -> {
            new StatementHistories(stage, files).tell();
            tellOfMoney(stage, files);
        });
        new CompatibleHistories(stage, bank).tell();
        new OrderHistories(stage).tell();
        new ScheduleHistories(stage).tell();
        new BankHistories(stage, stage.merchant("Banks")).tell();
        tellOfMoney(stage, bank);
        inFiles.join();
    }

    private static void tellOfMoney(Stage stage, Feed feed) {
        new PaymentHistories(stage, feed).tell();
        new SuspenseHistories(stage, feed).tell();
        new SendingHistories(stage, feed).tell();
    }

    private String git(String... arguments) {
        ProcessBuilder git = new ProcessBuilder("git").directory(checkout.toFile());
        git.command().addAll(List.of(arguments));
        return Programs.run(git);
    }
}
