package dev.girolane.messaging;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Optional;

/**
 * One run of a durable job.
 *
 * @param subject the id of what it is about
 * @param runs how often it has been started, this time included
 * @param cutShort how many of its last runs never ended, perhaps because it took the process down. It should then try less at once.
 */
public record Job(String subject, int runs, int cutShort) {
    /** Does the work. It may run again after a crash, so it reads the present state first. A failure is tried again. */
    public interface Handler {
        Uni<Next> run(Job job);
    }

    /** Whether a job runs again, and when. */
    public record Next(Optional<Duration> delay) {
        public static final Next NEVER = new Next(Optional.empty());

        public static Next after(Duration delay) {
            return new Next(Optional.of(delay));
        }
    }
}
