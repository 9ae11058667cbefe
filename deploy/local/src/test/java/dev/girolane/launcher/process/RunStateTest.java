package dev.girolane.launcher.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class RunStateTest {
    @Test
    void aProcessIdThatWasGivenOutAgainIsNotTakenForOurs() {
        RunState.Pid own = RunState.Pid.of(ProcessHandle.current());

        assertThat(own.find()).contains(ProcessHandle.current());
        assertThat(new RunState.Pid(own.id(), own.startedAt().minusSeconds(3_600)).find())
                .isEmpty();
    }

    @Test
    void aMistypedNameIsAnsweredWithTheNamesThatThereAre() {
        RunState state =
                new RunState(null, true, List.of(new RunState.Entry("portal", null, 1, ProcessState.STOPPED, "TERM")));

        assertThatThrownBy(() -> state.named("portl")).hasMessage("There is no process portl. There are: portal.");
    }
}
