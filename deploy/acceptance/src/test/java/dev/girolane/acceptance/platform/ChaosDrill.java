package dev.girolane.acceptance.platform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.servers.Programs;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The chaos run starts an installation of its own. */
class ChaosDrill {

    @Test
    void twoMinutesOfFaultsLoseAndDoubleNothing() {
        String report =
                Programs.run(List.of(Launcher.HOME.resolve("girolane").toString(), "chaos", "--seed=1", "--minutes=2"));

        System.out.println(report);
        assertThat(report.lines().filter(line -> line.startsWith("holds"))).hasSize(8);
        assertThat(report.lines().filter(line -> line.startsWith("caught"))).hasSize(8);
    }
}
