package dev.girolane.launcher;

import dev.girolane.bench.Api;
import dev.girolane.launcher.client.Demo;
import dev.girolane.launcher.data.Credentials;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "demo",
        description = "Takes one sandbox payment from its creation to its webhook, and leaves the platform running.")
final class DemoCommand implements Callable<Integer> {
    @Mixin
    StartOptions options = new StartOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Credentials credentials = options.startWithExamples();
        new Demo(new Api(credentials.baseUrl(), credentials.merchant().apiKey()), System.out).run();
        System.out.printf(
                "%nThe API is at %s/docs, and your keys are in %s.%nStop it with ./girolane down%s%n",
                credentials.baseUrl(),
                options.directory().credentials(),
                options.path.equals(new DataOption().path) ? "" : " --data " + options.path);
        return 0;
    }
}
