package dev.girolane.launcher.process;

public enum ProcessState {
    STARTING,
    RUNNING,
    STOPPED
}
