package dev.girolane.launcher.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class RunStateTest {
    @Test
    void thePlatformIsUpOnlyWithItsSupervisorAndEveryProcess() {
        RunState.Pid alive = RunState.Pid.of(ProcessHandle.current());
        RunState.Pid ended = new RunState.Pid(alive.id(), alive.startedAt().minusSeconds(3_600));
        List<RunState.Entry> running = List.of(new RunState.Entry("portal", alive, 1, ProcessState.RUNNING, "TERM"));
        List<RunState.Entry> gone = List.of(new RunState.Entry("portal", ended, 1, ProcessState.RUNNING, "TERM"));

        assertThat(new RunState(alive, true, running).fault()).isEmpty();
        assertThat(new RunState(alive, true, gone).fault()).contains("Not running: portal.");
        assertThat(new RunState(alive, false, running).fault()).isPresent();
        assertThat(new RunState(ended, true, running).fault().orElseThrow()).contains("launcher has ended");
        assertThat(new RunState(null, false, List.of()).fault().orElseThrow()).contains("not running");
    }

    @Test
    void onlyWhatWasToldToStopIsAwayOnPurpose() {
        RunState.Pid alive = RunState.Pid.of(ProcessHandle.current());
        RunState.Pid ended = new RunState.Pid(alive.id(), alive.startedAt().minusSeconds(3_600));
        List<RunState.Entry> stopped = List.of(new RunState.Entry("portal", null, 1, ProcessState.STOPPED, "TERM"));
        List<RunState.Entry> gone = List.of(new RunState.Entry("portal", ended, 1, ProcessState.RUNNING, "TERM"));

        assertThat(List.of(new RunState(alive, true, stopped), new RunState(ended, false, stopped)))
                .allMatch(state -> state.isAwayOnPurpose("portal"::equals));
        assertThat(List.of(
                        new RunState(alive, true, gone),
                        new RunState(alive, true, stopped),
                        new RunState(ended, true, gone)))
                .noneMatch(state -> state.isAwayOnPurpose(name -> false));
    }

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
