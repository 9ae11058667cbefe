package dev.girolane.launcher.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.launcher.data.DataDirectory;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SupervisorTest {
    @Test
    void aStateThatCannotBeWrittenIsWrittenOnceItCanBe(@TempDir Path folder) throws IOException {
        DataDirectory data = new DataDirectory(folder);
        try (FileChannel lock =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            Supervisor supervisor = new Supervisor(data, lock);

            supervisor.publish();
            assertThat(RunState.read(data).supervisor()).isNull();

            data.create();
            supervisor.publish();
            assertThat(RunState.read(data).supervisorProcess()).contains(ProcessHandle.current());
        }
    }
}
