package dev.girolane.acceptance.platform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.servers.Programs;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** It has an installation of its own and mostly waits, so it runs beside the other classes. */
@Execution(ExecutionMode.CONCURRENT)
class ChaosIT {
    @BeforeAll
    static void letTheSharedPlatformStartFirst() {
        Platform.credentials();
    }

    @Test
    void twoMinutesOfFaultsLoseAndDoubleNothing() {
        String report =
                Programs.run(List.of(Launcher.HOME.resolve("girolane").toString(), "chaos", "--seed=1", "--minutes=2"));

        System.out.println(report);
        assertThat(report.lines().filter(line -> line.startsWith("holds"))).hasSize(8);
        assertThat(report.lines().filter(line -> line.startsWith("caught"))).hasSize(8);
    }
}
